import path from "node:path";

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function shortName(name: string): string {
  return path.isAbsolute(name) ? path.relative(process.cwd(), name).replaceAll(path.sep, "/") : name;
}

export function withShortPaths(text: string): string {
  return text.replaceAll(process.cwd() + path.sep, "");
}

export function forShell(argument: string): string {
  return /^[\w@./:,-]+$/.test(argument) ? argument : `'${argument}'`;
}

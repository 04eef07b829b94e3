import path from "node:path";
import type { DeclaredMember } from "../declared/enums.js";
import type { Use } from "../declared/uses.js";
import type { Declared } from "../declared/values.js";
import type { Literal } from "../reader/shape.js";
import type { Absent } from "../verdict/verdict.js";

const NAMES_SHOWN = 3;

/** Escapes control characters, so that a name from the user's code cannot start a line or steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, (character) =>
    character < " "
      ? JSON.stringify(character).slice(1, -1)
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Fills in the placeholders of a rule's message, as ESLint does. */
export function interpolate(message: string, data: Readonly<Record<string, unknown>>): string {
  return message.replace(/\{\{(\w+)\}\}/g, (_, name: string) => String(data[name]));
}

/** "a and b", or "a, b and c". */
export function listAll(parts: readonly string[]): string {
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1) ?? ""}` : parts.join("");
}

/** Lists names, and ends a long list as "a, b, c and 2 more". */
export function listNames(names: readonly string[]): string {
  const hidden = names.length - NAMES_SHOWN;
  return listAll(hidden > 0 ? [...names.slice(0, NAMES_SHOWN), `${hidden} more`] : names);
}

export function listFiles(cwd: string, files: readonly string[]): string {
  return listNames(files.map((file) => path.relative(cwd, file).replaceAll(path.sep, "/")));
}

export function listValues(values: readonly (Literal | undefined)[]): string {
  return values.map((value) => (typeof value === "string" ? JSON.stringify(value) : String(value))).join(" or ");
}

/** A member's full name and its value, for the placeholders of a message. */
export function describeMember({ declared, name, value }: DeclaredMember): { member: string; value: string } {
  return { member: `${declared.name}.${name}`, value: listValues([value]) };
}

export function asCode(text: string): string {
  return `\`${text}\``;
}

export function nearNameHint(nearName: string | undefined): string {
  return nearName === undefined ? "" : ` (the JavaScript has ${asCode(nearName)})`;
}

function causeOf(cwd: string, verdict: Absent): string {
  const { cause, files, globalName = "", exportName, nearName, obstacle } = verdict;
  const where = listFiles(cwd, files);
  const [does, has] = files.length > 1 ? ["do", "have"] : ["does", "has"];
  switch (cause) {
    case "notCallable":
      return `it is an object in ${where}`;
    case "lacking":
      if (exportName === "default") return `${where} ${has} no default export`;
      return `${where} ${does} not ${exportName === undefined ? "define" : "export"} it${nearNameHint(nearName)}`;
    case "noJavaScript":
      if (obstacle === "unexported") return `\`exports\` in ${where} has no JavaScript for this path`;
      if (obstacle === "onlyForImport") return `\`exports\` in ${where} does not allow \`require\` of this path`;
      if (obstacle === "uncompiled") return `${where} is TypeScript that nothing compiles`;
      return `${where} has no JavaScript`;
    case "notEmitted":
      return `${where} only declares it, and \`declare\` emits no code`;
    case "unseenByNode":
      return `${where} is CommonJS, and Node cannot detect an export named ${asCode(exportName ?? "")} in it`;
    case "noProvider":
      return `${where} only declares it, and nothing provides the global ${asCode(globalName)}`;
  }
}

/** Why something will not be there, as a clause. It names the tool, unless that holds for every possible one. */
export function evidenceFor(cwd: string, verdict: Absent): string {
  const { usage, versionGap } = verdict;
  const tool = usage ? `. This happens when the code is built or run with ${usage.tool}` : "";
  const gap = versionGap ? `. ${versionGap.code} is installed, but the typings are ${versionGap.typings}` : "";
  return causeOf(cwd, verdict) + tool + gap;
}

/** A value as the code spells it, or as it is declared where the code has no name for it. */
export function nameAsUsed({ spelled, declared }: Use<Declared>): string {
  return spelled.filter((part) => part !== "").join(".") || declared.name;
}

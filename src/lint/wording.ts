import path from "node:path";
import type { Use } from "../declared/uses.js";
import type { Declared } from "../declared/values.js";
import type { Literal } from "../reader/shape.js";
import type { Usage } from "../toolchains/build.js";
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

/** "a and b", or "a, b and c". */
export function listAll(parts: readonly string[]): string {
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1) ?? ""}` : parts.join("");
}

/** The same, but a long list ends as "a, b, c and 2 more". */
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

export function nearNameHint(nearName: string | undefined): string {
  return nearName === undefined ? "" : ` (the JavaScript has ${nearName})`;
}

function causeOf(cwd: string, { cause, files, globalName = "", exportName = "", nearName, obstacle }: Absent): string {
  const where = listFiles(cwd, files);
  switch (cause) {
    case "notCallable":
      return `${where} ${files.length > 1 ? "give" : "gives"} an object`;
    case "lacking":
      if (exportName === "default") return `${where} ${files.length > 1 ? "have" : "has"} no default export`;
      return `${where} ${files.length > 1 ? "do" : "does"} not have it${nearNameHint(nearName)}`;
    case "noJavaScript":
      if (obstacle === "unexported") return `the exports of ${where} offer no JavaScript at that path`;
      if (obstacle === "onlyForImport") return `the exports of ${where} do not offer that path to require`;
      if (obstacle === "uncompiled") return `${where} is TypeScript that nothing compiles`;
      return `${where} has no JavaScript`;
    case "notEmitted":
      return `${where} only declares it, which emits no code`;
    case "unseenByNode":
      return `${where} is CommonJS, in which Node finds no export named ${exportName}`;
    case "noProvider":
      return `${where} only declares it, and nothing provides the global ${globalName}`;
  }
}

/** The build that a report holds for, to end a clause with. Nothing if it holds for all that are possible. */
function underBuild(usage: Usage | undefined): string {
  return usage ? `, under ${usage.tool} (the "${usage.script}" script)` : "";
}

/** Why something will not be there, as a clause. */
export function evidenceFor(cwd: string, verdict: Absent): string {
  const { usage, versionGap } = verdict;
  const gap = versionGap ? `. ${versionGap.code} is installed, but the typings are ${versionGap.typings}` : "";
  return causeOf(cwd, verdict) + underBuild(usage) + gap;
}

/** A value as the code spells it, or as it is declared where the code has no name for it. */
export function nameAsUsed({ spelled, declared }: Use<Declared>): string {
  return spelled.filter((part) => part !== "").join(".") || declared.name;
}

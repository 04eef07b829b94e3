// What was checked in one file, and what was not. Only the command asks for this record.
import createDebug from "debug";
import { isEnum } from "../declared/enums.js";
import type { Declared } from "../declared/values.js";
import { packageOf } from "../disk/package-json.js";
import type { FileContext } from "./file-context.js";
import type { Unknown, Verdict } from "./verdict.js";

/** A declared value or member that was compared with its JavaScript. */
interface ComparedDeclaration {
  readonly name: string;
  /** The file that declares it, and its position there. */
  readonly file: string;
  readonly position: number;
  /** Set if the comparison gave no answer. */
  readonly unknown?: Unknown;
}

/** Why a read that can be early was neither reported nor found safe. */
export type Doubt =
  | { readonly kind: "unknownImport"; readonly file: string; readonly specifier: string }
  /** No known entry point loads the cycle, and the files that import it do not agree. */
  | { readonly kind: "noEntryPoint" }
  /** An import that may or may not run gets to the cycle first. */
  | { readonly kind: "conditionalImport" }
  /** One page or script enters it safely, another does not, and either may load first. */
  | { readonly kind: "rivalEntryPoints" }
  | { readonly kind: "movedImports" }
  | { readonly kind: "toolsDiffer" };

/** A read that may run before its value is initialized. */
export interface UncheckedRead {
  /** The same for all reads of one cycle. */
  readonly key: string;
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** The imports that close its cycle. None if the value is further down in the same file. */
  readonly chain: readonly string[];
  readonly doubt: Doubt;
}

export interface Coverage {
  readonly declarations: ComparedDeclaration[];
  readonly earlyReads: UncheckedRead[];
}

const log = createDebug("honest-enums:verdict");

function withPackage(verdict: Unknown, declarationFile: string): Unknown {
  return { ...verdict, packageName: verdict.packageName ?? packageOf(verdict.files?.[0] ?? declarationFile)?.name };
}

/** Adds a verdict to the file's record, prints it under `DEBUG=honest-enums:*`, and returns it. */
export function recorded({ coverage }: FileContext, declared: Declared, verdict: Verdict, member?: string): Verdict {
  if (!coverage && !log.enabled) return verdict;
  const name = member === undefined ? declared.name : `${declared.name}.${member}`;
  const unknown = verdict.status === "unknown" ? verdict : undefined;
  const filesRead = verdict.files?.length ? ` (read ${verdict.files.join(", ")})` : "";
  log("%s: %s%s%s", name, verdict.status, unknown ? `, because ${unknown.reason}` : "", filesRead);

  const memberNode = member !== undefined && isEnum(declared) ? declared.members.get(member)?.node : undefined;
  const node = memberNode ?? declared.declarations[0];
  if (node && !unknown?.needsNoCheck) {
    const file = node.getSourceFile().fileName;
    coverage?.declarations.push({ name, file, position: node.pos, unknown: unknown && withPackage(unknown, file) });
  }
  return verdict;
}

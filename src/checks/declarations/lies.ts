import type { DeclaredEnum, EnumInFile } from "../../declared/enums.js";
import { placementOf } from "../../declared/placement.js";
import { oncePer } from "../../memo.js";
import { isAmbient } from "../../program/compiler.js";
import { existenceOfDeclaration } from "../../verdict/existence.js";
import type { FileContext } from "../../verdict/file-context.js";
import type { Absent, Cause } from "../../verdict/verdict.js";
import { phantomsIn } from "../uses/phantoms.js";
import { isReadAsValue } from "./reliance.js";

export interface Lie {
  readonly declared: DeclaredEnum;
  readonly verdict: Absent;
  /** `declaredHalf` if the enum is a regular one, and only this declaration of it is ambient. */
  readonly cause: Exclude<Cause, "notCallable" | "unseenByNode"> | "declaredHalf";
}

const enumsReadInVain = oncePer(
  (fileContext: FileContext) => new Set(phantomsIn(fileContext).map(({ use }) => use.declared)),
);

/** What is wrong with an ambient enum's declaration, if the enum is proven not to exist. */
export function lieOf(fileContext: FileContext, { declared, declaration }: EnumInFile): Lie | undefined {
  if (declared.isConst || !isAmbient(declaration)) return undefined;
  const isHalf = declared.isEmitted;
  // A global may be declared for its type alone, so it lies only to code that reads it.
  const isGlobal = !isHalf && placementOf(fileContext.compiler, declaration).kind === "global";
  if (isGlobal && !enumsReadInVain(fileContext).has(declared)) return undefined;
  const verdict = existenceOfDeclaration(fileContext, declared, declaration);
  if (verdict.status !== "absent" || verdict.cause === "unseenByNode" || verdict.cause === "notCallable")
    return undefined;
  // A file with no JavaScript may be meant for its types alone.
  if (verdict.cause === "noJavaScript" && !isReadAsValue(fileContext, declaration)) return undefined;
  return { declared, verdict, cause: isHalf ? "declaredHalf" : verdict.cause };
}

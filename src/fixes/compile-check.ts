import type { TSESTree } from "@typescript-eslint/utils";
import { LIMITS } from "../limits.js";
import { memo, oncePer } from "../memo.js";
import { type CompileError, errorsIfEdited } from "../program/edited-program.js";
import { dependentsOf } from "../program/importers.js";
import type { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import { applyChanges, type Change } from "./edit.js";
import { withItsLine } from "./text.js";

/** What the compiler says to some changes. */
export type TypeCheckResult =
  | { readonly status: "breaks" | "compiles" | "untried" }
  /** All that is wrong is that an expected error has gone: these changes remove its directive. */
  | { readonly status: "needsCleanUp"; readonly cleanUp: readonly Change[] };

const UNUSED_EXPECT_ERROR = 2578;

/** How far the compiler's text is shifted: it sees only the script of a single-file component. */
function shiftOf({ file, services, sourceCode }: FileContext): number | undefined {
  if (file.text === sourceCode.text) return 0;
  const [first] = sourceCode.ast.body;
  const counterpart = first && (services.esTreeNodeToTSNodeMap.get(first) as ts.Node | undefined);
  if (!counterpart) return undefined;
  const shift = first.range[1] - counterpart.end;
  return sourceCode.text.startsWith(file.text, shift) ? shift : undefined;
}

function addedErrors(before: readonly CompileError[], after: readonly CompileError[]): CompileError[] {
  // Positions and wording move with an edit, so errors are told apart by their file and code alone.
  const keyOf = ({ fileName, code }: CompileError): string => `${code} ${fileName}`;
  const surplus = new Map<string, number>();
  for (const error of after) surplus.set(keyOf(error), (surplus.get(keyOf(error)) ?? 0) + 1);
  for (const error of before) surplus.set(keyOf(error), (surplus.get(keyOf(error)) ?? 0) - 1);
  return after.filter((error) => (surplus.get(keyOf(error)) ?? 0) > 0);
}

/** Removes the comment that holds a position of the edited text. */
function directiveRemoval({ sourceCode }: FileContext, changes: readonly Change[], edited: number): Change | undefined {
  const movedStartOf = ({ range: [start] }: TSESTree.Comment): number | undefined =>
    applyChanges(
      sourceCode.text.slice(0, start),
      changes.filter(({ range }) => range[1] <= start),
    )?.length;
  const comment = sourceCode.getAllComments().findLast((one) => (movedStartOf(one) ?? Infinity) <= edited);
  return comment && { range: withItsLine(sourceCode, comment.range), text: "" };
}

const errorsToday = oncePer<FileContext, Map<number, CompileError[] | undefined>>(() => new Map());

/** Type-checks the linted file with some changes, and with `changesTypes` the files that depend on it. */
export function typeCheckChanges(
  fileContext: FileContext,
  changes: readonly Change[],
  changesTypes: boolean,
): TypeCheckResult {
  const { compiler, file } = fileContext;
  const shift = shiftOf(fileContext);
  const isInScript = ({ range }: Change, by: number): boolean => range[0] >= by && range[1] <= by + file.text.length;
  if (shift === undefined || !changes.every((one) => isInScript(one, shift))) return { status: "untried" };
  const shifted = changes.map(({ range: [start, end], text }): Change => ({
    range: [start - shift, end - shift],
    text,
  }));
  const text = applyChanges(file.text, shifted);
  if (text === undefined) return { status: "breaks" };

  const affected = changesTypes ? dependentsOf(compiler, file) : [file];
  const othersSize = affected.reduce((sum, other) => sum + (other === file ? 0 : other.text.length), 0);
  const checked = othersSize > LIMITS.validatedCharacters ? [file] : affected;
  const after = errorsIfEdited(compiler, file, text, checked);
  const before = after?.length
    ? memo(errorsToday(fileContext), checked.length, () => errorsIfEdited(compiler, file, file.text, checked))
    : [];
  if (!after || !before) return { status: "untried" };
  const added = addedErrors(before, after);
  if (added.length === 0) return { status: checked === affected ? "compiles" : "untried" };

  const cleanUp = added.flatMap(({ code, fileName, start }) => {
    const isOwnDirective = code === UNUSED_EXPECT_ERROR && fileName === file.fileName;
    return (isOwnDirective ? directiveRemoval(fileContext, changes, start + shift) : undefined) ?? [];
  });
  return cleanUp.length === added.length ? { status: "needsCleanUp", cleanUp } : { status: "breaks" };
}

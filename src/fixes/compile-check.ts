import type { TSESTree } from "@typescript-eslint/utils";
import { LIMITS } from "../limits.js";
import { groupBy, memo, oncePer } from "../memo.js";
import { type CompileError, errorsIfEdited } from "../program/edited-program.js";
import { dependentsOf } from "../program/importers.js";
import type { FileContext } from "../verdict/file-context.js";
import { applyChanges, type Change } from "./edit.js";
import { withItsLine } from "./text.js";

/** What the compiler says to some changes. */
export type TypeCheckResult =
  | { readonly status: "breaks" | "compiles" | "untried" }
  /** All that is wrong is that an expected error has gone: these changes remove its directive. */
  | { readonly status: "needsCleanUp"; readonly cleanUp: readonly Change[] };

const UNUSED_EXPECT_ERROR = 2578;

/** The errors that a change has added. Positions and wording move with it, so only the file and the code count. */
function addedErrors(before: () => readonly CompileError[], after: readonly CompileError[]): CompileError[] {
  const keyOf = ({ fileName, code }: CompileError): string => `${code} ${fileName}`;
  return [...groupBy(after, keyOf)]
    .filter(([key, errors]) => errors.length > before().filter((error) => keyOf(error) === key).length)
    .flatMap(([, errors]) => errors);
}

/** Removes the comment that holds a position of the edited text. */
function directiveRemoval({ sourceCode }: FileContext, changes: readonly Change[], edited: number): Change[] {
  const movedStartOf = ({ range: [start] }: TSESTree.Comment): number | undefined =>
    applyChanges(
      sourceCode.text.slice(0, start),
      changes.filter(({ range }) => range[1] <= start),
    )?.length;
  const started = sourceCode.getAllComments().filter((comment) => (movedStartOf(comment) ?? Infinity) <= edited);
  return started.slice(-1).map(({ range }) => ({ range: withItsLine(sourceCode, range), text: "" }));
}

const errorsToday = oncePer<FileContext, Map<number, CompileError[]>>(() => new Map());

/** Type-checks the linted file with some changes, and with `changesTypes` the files that depend on it. */
export function typeCheckChanges(
  fileContext: FileContext,
  changes: readonly Change[],
  changesTypes: boolean,
): TypeCheckResult {
  const { compiler, file, sourceCode } = fileContext;
  // Of a single-file component, the compiler sees only the script.
  const shift = sourceCode.text.indexOf(file.text);
  const isInScript = ({ range }: Change): boolean => range[0] >= shift && range[1] <= shift + file.text.length;
  if (shift === -1 || !changes.every(isInScript)) return { status: "untried" };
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
  if (!after) return { status: "untried" };
  const before = (): CompileError[] =>
    memo(errorsToday(fileContext), checked.length, () => errorsIfEdited(compiler, file, file.text, checked) ?? []);
  const added = addedErrors(before, after);
  if (added.length === 0) return { status: checked === affected ? "compiles" : "untried" };

  const cleanUp = added.flatMap(({ code, fileName, start }) => {
    const isOwnDirective = code === UNUSED_EXPECT_ERROR && fileName === file.fileName;
    return isOwnDirective ? directiveRemoval(fileContext, changes, start + shift) : [];
  });
  return cleanUp.length === added.length ? { status: "needsCleanUp", cleanUp } : { status: "breaks" };
}

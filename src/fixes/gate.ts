import type { TSESLint } from "@typescript-eslint/utils";
import { mayHaveDependentsOutside } from "../graph/outside-dependents.js";
import { LIMITS } from "../limits.js";
import { oncePer } from "../memo.js";
import { ownFilesOf } from "../program/compiler.js";
import { dependentsOf } from "../program/importers.js";
import { isStale } from "../program/stale-files.js";
import { findAll } from "../program/syntax.js";
import { whether } from "../toolchains/builds/build.js";
import { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import { typeCheckChanges, type TypeCheckResult } from "./compile-check.js";
import { type Change, type Edit, soundChangesOf } from "./edit.js";

/** An edit that may be offered, and whether it may also run on save. */
export interface ValidatedFix {
  readonly changes: readonly Change[];
  readonly isAutomatic: boolean;
}

/** ESLint applies the fixes of all rules at once, so each is tried on top of those that were let through. */
const automaticEdits = oncePer<FileContext, Candidate[]>(() => []);

interface Candidate {
  readonly edit: Edit;
  readonly isSafe: boolean;
  readonly changes: readonly Change[];
}

function dropsComment({ ast: { comments }, text: source }: TSESLint.SourceCode, changes: readonly Change[]): boolean {
  const written = changes.map((change) => change.text).join("");
  return changes.some(({ range: [start, end] }) =>
    comments.some(({ range }) => range[0] < end && range[1] > start && !written.includes(source.slice(...range))),
  );
}

/** Adds a space where new text would run into the word or the sign beside it. */
function withSeparators(source: string, { range, text }: Change): Change {
  const wouldJoin = (beside = "", edge = ""): boolean =>
    /^(?:[\p{ID_Continue}$][\p{ID_Continue}$"']|\+\+|--)$/u.test(beside + edge);
  const before = wouldJoin(source[range[0] - 1], text[0]) ? " " : "";
  const after = wouldJoin(source[range[1]], text.at(-1)) ? " " : "";
  return { range, text: before + text + after };
}

/** `emitDecoratorMetadata` turns types into values, so under it a change of type can change the program. */
const mayFeedMetadata = oncePer(({ compiler, file }: FileContext): boolean => {
  const hasDecorator = (one: ts.SourceFile): boolean => findAll(one, ts.isDecorator).length > 0;
  return compiler.options.emitDecoratorMetadata === true && dependentsOf(compiler, file).some(hasDecorator);
});

function keepsBehaviour(fileContext: FileContext, edit: Edit): boolean {
  const changesDeclaration = edit.changesTypes === true || edit.makesRegularEnum === true;
  if (!edit.keepsBehaviour) return false;
  // The edit is validated with this program, so the program must hold all that depends on the file.
  if (
    changesDeclaration &&
    (mayFeedMetadata(fileContext) || mayHaveDependentsOutside(fileContext.compiler, fileContext.file))
  )
    return false;
  // That was shown from the program's files, so they must be those on disk.
  return !ownFilesOf(fileContext.compiler).some((file) => file !== fileContext.file && isStale(file));
}

function suitsEveryBuild({ build }: FileContext, { makesRegularEnum }: Edit): boolean {
  return !makesRegularEnum || whether(build, "acceptsEnums") === "always";
}

function validateTogether(fileContext: FileContext, batch: readonly Candidate[]): TypeCheckResult {
  const all = batch[0]?.isSafe ? [...automaticEdits(fileContext), ...batch] : batch;
  const changesTypes = all.some(({ edit }) => edit.changesTypes);
  return typeCheckChanges(
    fileContext,
    all.flatMap(({ changes }) => changes),
    changesTypes,
  );
}

/**
 * Decides what becomes of edits of one kind. One that some build would refuse, that drops a comment or that is
 * seen not to compile is left out. One runs on save only if it keeps the behaviour and is seen to compile.
 */
export function validateFixes(fileContext: FileContext, edits: ReadonlySet<Edit>): Map<Edit, ValidatedFix> {
  const candidates = [...edits]
    .filter((edit) => suitsEveryBuild(fileContext, edit))
    .map((edit) => ({
      edit,
      isSafe: keepsBehaviour(fileContext, edit),
      changes: soundChangesOf(edit, fileContext.sourceCode.text).map((change) =>
        withSeparators(fileContext.sourceCode.text, change),
      ),
    }))
    .filter(({ changes }) => changes.length > 0 && !dropsComment(fileContext.sourceCode, changes));
  const validated = new Map<Edit, ValidatedFix>();
  const batches = [true, false]
    .map((isSafe) => candidates.filter((candidate) => candidate.isSafe === isSafe))
    .filter(({ length }) => length > 0);
  for (const [validations, batch] of batches.entries()) {
    if (validations >= LIMITS.validationsPerRule) break;
    const outcome = validateTogether(fileContext, batch);
    const isSettled = outcome.status === "compiles" || outcome.status === "untried";
    if (!isSettled && batch.length > 1) {
      batches.push(batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1));
      continue;
    }
    if (outcome.status === "breaks") continue;
    const cleanUp = outcome.status === "needsCleanUp" ? outcome.cleanUp : [];
    for (const candidate of batch) {
      const isAutomatic = outcome.status === "compiles" && candidate.isSafe;
      if (isAutomatic) automaticEdits(fileContext).push(candidate);
      validated.set(candidate.edit, { changes: [...candidate.changes, ...cleanUp], isAutomatic });
    }
  }
  return validated;
}

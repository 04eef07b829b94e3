import { placementOf } from "../../declared/placement.js";
import type { Use } from "../../declared/uses.js";
import type { Declared } from "../../declared/values.js";
import { isJavaScriptFileName } from "../../disk/specifiers.js";
import { isRecoveredFrom } from "../../flow/catches.js";
import type { Missing } from "../../flow/dependence.js";
import { Guards } from "../../flow/guards.js";
import { isOnlyTested } from "../../flow/undefined-tests.js";
import { memo, oncePer } from "../../memo.js";
import { isExported } from "../../program/compiler.js";
import { symbolOfName } from "../../program/references.js";
import { hasOperator, isAccess, isWritten, withoutWrappers, withWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { isGlobalProvided } from "../../verdict/patches.js";
import type { Absent } from "../../verdict/verdict.js";
import type { Phantom } from "./phantoms.js";

/** Whether naming the value at all throws, rather than giving `undefined`. */
function throwsAtOnce({ use: { spelled, root, isThroughAlias }, verdict, isWholeMissing }: Phantom<Declared>): boolean {
  // A read that throws is reported where the alias is created. One that gives `undefined` is reported where the alias
  // is used.
  if (!isWholeMissing || isThroughAlias) return false;
  if (verdict.cause === "noJavaScript") return true;
  if (spelled.length === 1) return !root.binding;
  return verdict.missingNames > 1 && !(verdict.cause === "noProvider" && spelled[0] === "globalThis");
}

function throwsIfUndefined({ use: { node, role, isCalled }, isWholeMissing }: Phantom<Declared>): boolean {
  if (!isWholeMissing) return false;
  if (role.kind !== "value") return role.kind !== "alias";
  const value = withWrappers(node);
  const { parent } = value;
  return (
    isCalled ||
    (hasOperator(parent, ts.SyntaxKind.InstanceOfKeyword, ts.SyntaxKind.InKeyword) && parent.right === value)
  );
}

function missingFor(
  { compiler, file }: FileContext,
  { use, verdict, member, isWholeMissing }: Phantom<Declared>,
): Missing {
  const typings = use.declared.declarations[0]?.getSourceFile() ?? file;
  if (!isWholeMissing && member) {
    const symbol = use.declared.symbol.exports?.get(ts.escapeLeadingUnderscores(member.name));
    return { typings, names: new Set([member.name]), symbols: new Set(symbol ? [symbol] : []) };
  }
  // The checker has one symbol for a module and for its `default`, but only one of the two is missing.
  if (verdict.cause === "notCallable") return { typings, names: new Set(), symbols: new Set() };
  if (use.names.at(-verdict.missingNames) === "default")
    return { typings, names: new Set(["default"]), symbols: new Set() };
  const symbols = new Set([use.declared.symbol]);
  let owner = use.node;
  for (let count = 1; count < verdict.missingNames && isAccess(owner); count++) {
    owner = withoutWrappers(owner.expression);
    const symbol = symbolOfName(compiler, ts.isPropertyAccessExpression(owner) ? owner.name : owner);
    if (symbol) symbols.add(symbol);
  }
  const exported = use.root.routeTo(use.names)?.names.slice(-verdict.missingNames);
  return { typings, symbols, names: new Set(exported ?? [...symbols].map(({ name }) => name)) };
}

const knownGuards = oncePer<FileContext, Map<Absent, Guards>>(() => new Map());

/** A variable that holds `undefined` does no harm itself. Its reads in this file are judged one by one. */
function isJudgedAtItsReads({ fileName }: FileContext, { use: { role }, isWholeMissing }: Phantom<Declared>): boolean {
  if (role.kind !== "alias" || !isWholeMissing) return false;
  // JavaScript binds a name that it never reads in order to use it in JSDoc.
  return (role.isRead || isJavaScriptFileName(fileName)) && !isExported(role.variable);
}

/** An exported `declare enum` is read as a global in its own file. */
function isProvidedLocally(fileContext: FileContext, { declared, root, spelled }: Use<Declared>): boolean {
  const [declaration] = declared.declarations;
  const isAttached = declaration && placementOf(fileContext.compiler, declaration).kind === "attached";
  return isAttached === true && !root.binding && isGlobalProvided(fileContext, spelled[0] ?? "");
}

/** Whether the code around a read is ready for the value to be missing. */
export function isHandled(fileContext: FileContext, phantom: Phantom<Declared>): boolean {
  const { compiler } = fileContext;
  const { use, verdict, member, isWholeMissing } = phantom;
  // No guard runs before an import is linked.
  if (ts.isImportSpecifier(phantom.node)) return false;
  const read = isWholeMissing || !member ? use.node : member.node;
  const guards = memo(knownGuards(fileContext), verdict, () => new Guards(compiler, missingFor(fileContext, phantom)));
  const isTypeofName = ts.isIdentifier(read) && ts.isTypeOfExpression(withWrappers(read).parent);
  if (isTypeofName || isWritten(read) || guards.covers(read) || isProvidedLocally(fileContext, use)) return true;
  const throws = throwsAtOnce(phantom);
  if (!throws && (isJudgedAtItsReads(fileContext, phantom) || isOnlyTested(compiler, read, guards))) return true;
  // A `try` block excuses only what throws inside it: a read that gives `undefined` goes on unnoticed.
  const failsToLoad = verdict.cause === "noJavaScript" && use.root.binding !== undefined;
  return !failsToLoad && (throws || throwsIfUndefined(phantom)) && isRecoveredFrom(compiler, read);
}

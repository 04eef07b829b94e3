import { memo } from "../memo.js";
import { calleeOf, mentionsOf } from "../program/callees.js";
import { type Compiler, hasModifier } from "../program/compiler.js";
import { importedFileOf, importersOf, runTimeImportsIn } from "../program/importers.js";
import { accessedKey, callOfMethod, findAll, isAccess, withWrappers } from "../program/syntax.js";
import { ts, tsutils } from "../typescript.js";
import { type Condition, alwaysThrows, conditionsOf } from "./conditions.js";
import { Dependence, type Missing, TELLS } from "./dependence.js";

const Kind = ts.SyntaxKind;

/** The code that a node belongs to and that something else starts: a function, or the class of an instance's field. */
function deferredCodeAround(node: ts.Node): ts.Node | undefined {
  const isField = (one: ts.Node): boolean => ts.isPropertyDeclaration(one) && !hasModifier(one, Kind.StaticKeyword);
  const code = ts.findAncestor(node.parent, (one) => tsutils.isFunctionLikeDeclaration(one) || isField(one));
  return code && isField(code) ? code.parent : code;
}

/**
 * What is handed over together with a function. Whoever gets them may decide by one whether to run the other, as
 * with `{ disabled, onClick }` or `skipIf(test)(name, run)`.
 */
function companionsOf({ markup }: Compiler, value: ts.Node): ts.Node[] {
  const companions = markup?.attributesBeside(value) ?? [];
  for (let part = value; !tsutils.isBlockLike(part.parent) && !ts.isFunctionLike(part.parent); part = part.parent) {
    const { parent } = part;
    if (ts.isObjectLiteralExpression(parent) || ts.isJsxAttributes(parent)) companions.push(...parent.properties);
    if (!ts.isCallExpression(parent)) continue;
    if (parent.expression === part) break;
    companions.push(
      ...parent.arguments,
      ...(ts.isCallExpression(parent.expression) ? parent.expression.arguments : []),
    );
  }
  const holdsCode = (node: ts.Node): boolean => findAll(node, ts.isFunctionLike).length > 0;
  return companions.filter((one) => (one.end <= value.pos || one.pos >= value.end) && !holdsCode(one));
}

/** Decides, for one missing thing, which reads of it are guarded. */
export class Guards {
  readonly #dependence: Dependence;
  readonly #guardedCode = new Map<ts.Node, boolean>();

  constructor(
    private readonly compiler: Compiler,
    missing: Missing,
  ) {
    this.#dependence = new Dependence(compiler, missing);
  }

  /** Whether every path to a node has passed a condition that may fail because of the missing thing's module. */
  covers(node: ts.Node): boolean {
    if (conditionsOf(this.compiler, node).some((condition) => this.#mayFail(condition))) return true;
    return this.#coversEveryStartOf(deferredCodeAround(node) ?? node.getSourceFile());
  }

  #mayFail([test, outcome]: Condition): boolean {
    const { tells, known } = this.#dependence.of(test);
    return tells > TELLS.nothing && (!known || outcome === undefined || Boolean(known.value) !== outcome);
  }

  /** Whether a function, a class or a file is only ever started under a guard. */
  #coversEveryStartOf(code: ts.Node): boolean {
    const isChosen = (value: ts.Node): boolean =>
      companionsOf(this.compiler, value).some((companion) => this.#dependence.of(companion).tells === TELLS.contents);
    return memo(this.#guardedCode, code, () => {
      // A call from inside itself adds no way in.
      this.#guardedCode.set(code, true);
      if (ts.isSourceFile(code)) return this.#coversEveryImportOf(code);
      const mentions = mentionsOf(this.compiler, code);
      if (mentions.length > 0 && mentions.every((mention) => isChosen(mention) || this.covers(mention))) return true;
      // Code that is reached in unseen ways is still guarded if it is only made under a guard.
      const outer = ts.isClassElement(code) ? code.parent : deferredCodeAround(code);
      return isChosen(code) || this.#coversEveryStartOf(outer ?? code.getSourceFile());
    });
  }

  #coversEveryImportOf(file: ts.SourceFile): boolean {
    const imports = (importersOf(this.compiler).get(file) ?? [])
      .flatMap(runTimeImportsIn)
      .filter((specifier) => importedFileOf(this.compiler, specifier) === file);
    return imports.length > 0 && imports.every(({ parent }) => ts.isCallExpression(parent) && this.covers(parent));
  }
}

function isInRecoveringTry(compiler: Compiler, node: ts.Node): boolean {
  const recovers = (one: ts.Node): boolean | "quit" => {
    if (ts.isFunctionLike(one) || ts.isSourceFile(one)) return "quit";
    const { parent } = one;
    const handler = ts.isTryStatement(parent) && parent.tryBlock === one ? parent.catchClause : undefined;
    return handler !== undefined && !alwaysThrows(compiler, handler.block);
  };
  return ts.findAncestor(node, recovers) !== undefined;
}

/** Whether the promise that a call gives goes on to a `.catch` that recovers. */
function hasRejectionHandler(compiler: Compiler, { parent }: ts.Node): boolean {
  const next = isAccess(parent) ? callOfMethod(parent) : undefined;
  if (!next || !isAccess(parent)) return false;
  const [handler] = accessedKey(parent) === "catch" ? next.arguments : [];
  if (!handler) return hasRejectionHandler(compiler, next);
  const callee = calleeOf(compiler, handler);
  return callee.kind !== "own" || !callee.code.body || !alwaysThrows(compiler, callee.code.body);
}

/** Whether what a node throws is caught, in its own function or at every call of that, and the program goes on. */
export function isCaught(compiler: Compiler, node: ts.Node): boolean {
  if (isInRecoveringTry(compiler, node)) return true;
  const code = deferredCodeAround(node);
  const isTried = (mention: ts.Node): boolean => {
    const { parent } = withWrappers(mention);
    if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return false;
    const isCalled = parent.expression === withWrappers(mention);
    return hasRejectionHandler(compiler, parent) || (isCalled && isInRecoveringTry(compiler, parent));
  };
  const mentions = code ? mentionsOf(compiler, code) : [];
  return mentions.length > 0 && mentions.every(isTried);
}

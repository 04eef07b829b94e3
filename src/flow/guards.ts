import { LIMITS } from "../limits.js";
import { memo } from "../memo.js";
import { mentionsOf, parametersOf } from "../program/callees.js";
import type { Compiler } from "../program/compiler.js";
import { runtimeImportsByFile } from "../program/importers.js";
import { isFunctionWithBody, isNullish } from "../program/syntax.js";
import { ts } from "../typescript.js";
import { deferredCodeAround, isOnlyStartedPast } from "./callers.js";
import { type Condition, conditionsOf } from "./conditions.js";
import { decidersOf, flagsBeside, valuesPassedWith } from "./deciders.js";
import { Dependence, type Missing } from "./dependence.js";
import { OTHER_INPUTS, PACKAGE_INFORMATION } from "./influence.js";
import type { Place } from "./places.js";

const Kind = ts.SyntaxKind;

/** Whether a node is in the default value of a parameter for which every call has an argument. */
function isInUnusedDefault(compiler: Compiler, node: ts.Node, code: ts.Node): boolean {
  const isAround = ({ initializer }: ts.ParameterDeclaration): boolean =>
    ts.findAncestor(node, (one) => one === initializer) !== undefined;
  const index = isFunctionWithBody(code) ? parametersOf(code).findIndex(isAround) : -1;
  const hasArgument = (callee: ts.Expression): boolean => {
    const call = callee.parent;
    const given = ts.isCallOrNewExpression(call) && call.expression === callee ? (call.arguments ?? []) : [];
    const argument = given[index];
    return (
      given.some(ts.isSpreadElement) ||
      (argument !== undefined && (argument.kind === Kind.NullKeyword || !isNullish(argument)))
    );
  };
  return index >= 0 && isOnlyStartedPast(compiler, code, hasArgument);
}

/** Whether a condition asks which version is installed, and may keep code from running because of the answer. */
function isGuard(dependence: Dependence, [test, outcome]: Condition, isInHelper: boolean): boolean {
  const { information, inputs, known } = dependence.of(test);
  // A helper such as `since(18, …)` takes its constants as arguments. Elsewhere, an argument is the program's data.
  const isSettled =
    information > PACKAGE_INFORMATION.none &&
    inputs <= (isInHelper ? OTHER_INPUTS.constantArgument : OTHER_INPUTS.none);
  return isSettled && (!known || outcome === undefined || Boolean(known.value) !== outcome);
}

function isInOtherFunction(test: ts.Node, node: ts.Node): boolean {
  const code = deferredCodeAround(test);
  return code !== undefined && !ts.findAncestor(node, (one) => one === code);
}

/** Decides, for one missing thing, which reads of it are guarded. */
export class Guards {
  readonly #dependence: Dependence;
  readonly #guardedCode = new Map<ts.Node, boolean>();
  #depth = 0;

  constructor(
    private readonly compiler: Compiler,
    private readonly missing: Missing,
  ) {
    this.#dependence = new Dependence(compiler, missing);
  }

  /** Whether every path to a node has passed a guard. `isInHelper` is set where a helper calls a callback. */
  covers(node: ts.Node, isInHelper = false): boolean {
    const isGuardedBy = (dependence: Dependence): boolean =>
      conditionsOf(this.compiler, node).some((condition) =>
        isGuard(dependence, condition, isInHelper || isInOtherFunction(condition[0], node)),
      ) || this.#isChosenBy(decidersOf(this.compiler, node), dependence);
    // A read is no guard of itself, as it would seem to be in `if (!pool) pool = new Pool()`.
    const isGuarded =
      isGuardedBy(this.#dependence) &&
      (!this.#dependence.hasMet(node) || isGuardedBy(new Dependence(this.compiler, this.missing, node)));
    const code = deferredCodeAround(node) ?? node.getSourceFile();
    return isGuarded || this.#coversEveryStartOf(code) || isInUnusedDefault(this.compiler, node, code);
  }

  #isChosenBy(deciders: readonly ts.Node[], dependence = this.#dependence): boolean {
    return deciders
      .map((decider) => dependence.of(decider))
      .some(
        ({ information, inputs }) =>
          information >= PACKAGE_INFORMATION.contents && inputs <= OTHER_INPUTS.constantArgument,
      );
  }

  /** Whether a function, a class or a file is only ever started under a guard. */
  #coversEveryStartOf(code: ts.Node): boolean {
    const { compiler } = this;
    const isGuarded = (value: ts.Node, { frames }: Place): boolean =>
      this.#isChosenBy(ts.isElementAccessExpression(value) ? [value.argumentExpression] : []) ||
      this.#isChosenBy(valuesPassedWith(compiler, value)) ||
      this.covers(value, frames.length > 0);
    const findOut = (): boolean => {
      if (ts.isSourceFile(code)) return this.#coversEveryImportOf(code);
      if (isOnlyStartedPast(compiler, code, isGuarded) || this.#isChosenBy(valuesPassedWith(compiler, code)))
        return true;
      if (mentionsOf(compiler, code).length === 0 && this.#isChosenBy(flagsBeside(compiler, code))) return true;
      // A function with unknown callers is still guarded if it is only created under a guard.
      const outer = ts.isClassElement(code) ? code.parent : deferredCodeAround(code);
      return this.#coversEveryStartOf(outer ?? code.getSourceFile());
    };
    if (this.#depth >= LIMITS.callersToGuard) return true;
    return memo(this.#guardedCode, code, () => {
      // A call from inside itself adds no way in.
      this.#guardedCode.set(code, true);
      this.#depth++;
      const isCovered = findOut();
      this.#depth--;
      return isCovered;
    });
  }

  #coversEveryImportOf(file: ts.SourceFile): boolean {
    const imports = runtimeImportsByFile(this.compiler).get(file) ?? [];
    return imports.length > 0 && imports.every(({ parent }) => ts.isCallExpression(parent) && this.covers(parent));
  }
}

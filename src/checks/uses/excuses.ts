import { AST_NODE_TYPES as T, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { placementOf } from "../../declared/placement.js";
import { isRunTimeRead } from "../../declared/starts.js";
import type { Use } from "../../declared/uses.js";
import type { Declared } from "../../declared/values.js";
import { carriesProbe, isCalledAfterProbe } from "../../flow/probes.js";
import { isWritten, outermost } from "../../syntax/expressions.js";
import { expectsUndefined, isCaught, isGuarded, isOperandOfTypeof } from "../../syntax/guards.js";
import { isGlobalProvided } from "../../verdict/patches.js";
import { tsNodeOf } from "../../verdict/reads.js";
import type { Subject } from "../../verdict/subject.js";
import type { Absent } from "../../verdict/verdict.js";

/** Whether naming the value at all throws, rather than giving `undefined`. */
function throwsAtOnce({ spelled, root }: Use<Declared>, { missingNames, cause }: Absent): boolean {
  if (cause === "noJavaScript") return true;
  return spelled.length === 1
    ? !root.binding
    : missingNames > 1 && !(cause === "noProvider" && spelled[0] === "globalThis");
}

function isExported({ defs }: TSESLint.Scope.Variable): boolean {
  return defs[0]?.node.parent.parent?.type === T.ExportNamedDeclaration;
}

function isHarmless({ fileName }: Subject, use: Use<Declared>, verdict: Absent): boolean {
  const { node, role, spelled, isThroughAlias } = use;
  if (isWritten(node) || (spelled.length === 1 && isOperandOfTypeof(node))) return true;
  // What throws is reported where the alias is made; what does not, where the alias is used.
  if (!isThroughAlias && throwsAtOnce(use, verdict)) return false;
  if (role.kind === "alias") {
    // JavaScript binds a name that it never reads in order to use it in JSDoc.
    const isUsed = /\.[cm]?jsx?$/.test(fileName) || role.variable.references.some(isRunTimeRead);
    return isUsed && !isExported(role.variable);
  }
  const { parent } = outermost(node);
  const isOptionalRead = parent?.type === T.MemberExpression && parent.optional && role.kind !== "value";
  const isOptionalCall = parent?.type === T.CallExpression && parent.optional && parent.callee === outermost(node);
  return isOptionalCall || expectsUndefined(isOptionalRead ? parent : node);
}

/** An exported `declare enum` is read as a global in its own file. */
function isProvidedLocally(subject: Subject, { declared, root, spelled }: Use<Declared>): boolean {
  const [declaration] = declared.declarations;
  const isAttached = declaration && placementOf(subject.compiler, declaration).kind === "attached";
  return isAttached === true && !root.binding && isGlobalProvided(subject, spelled[0] ?? "");
}

export function isTestedFor(subject: Subject, { node }: Use<Declared>, missing: string): boolean {
  const { compiler, sourceCode } = subject;
  const isFlag = (expression: TSESTree.Node): boolean => {
    const counterpart = tsNodeOf(subject, expression);
    return counterpart !== undefined && carriesProbe(compiler, counterpart, missing);
  };
  const read = tsNodeOf(subject, node);
  return (
    isGuarded({ sourceCode, missing, isFlag }, node) ||
    (read !== undefined && isCalledAfterProbe(compiler, read, missing))
  );
}

function throwsIfUndefined({ node, role }: Use<Declared>): boolean {
  if (role.kind !== "value") return role.kind !== "alias";
  const value = outermost(node);
  const { parent } = value;
  switch (parent?.type) {
    case T.CallExpression:
    case T.NewExpression:
      return parent.callee === value;
    case T.BinaryExpression:
      return parent.right === value && (parent.operator === "instanceof" || parent.operator === "in");
    default:
      return parent !== undefined && "superClass" in parent && parent.superClass === value;
  }
}

/** A `try` block excuses only what throws: a read that gives `undefined` goes on unnoticed. */
function throwsIntoCatch(use: Use<Declared>, verdict: Absent): boolean {
  if (verdict.cause === "noJavaScript" && use.root.binding) return false;
  return (throwsAtOnce(use, verdict) || throwsIfUndefined(use)) && isCaught(use.node);
}

/** Whether the code around a use is ready for the value to be missing. */
export function isExcused(subject: Subject, use: Use<Declared>, verdict: Absent): boolean {
  const { spelled } = use;
  const missing = spelled.slice(Math.max(0, spelled.length - verdict.missingNames));
  return (
    isHarmless(subject, use, verdict) ||
    throwsIntoCatch(use, verdict) ||
    missing.some((name) => isTestedFor(subject, use, name)) ||
    isProvidedLocally(subject, use)
  );
}

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { Use } from "../../declared/uses.js";
import type { DeclaredValue } from "../../declared/values.js";
import { oncePer } from "../../memo.js";
import { calleeOf } from "../../program/callees.js";
import { referencesTo } from "../../program/references.js";
import { findVariable, lastName, outermost } from "../../syntax/expressions.js";
import { expectsUndefined, testsAround } from "../../syntax/guards.js";
import { ts } from "../../typescript.js";
import { tsNodeOf } from "../../verdict/reads.js";
import type { Subject } from "../../verdict/subject.js";
import { runnerOf, runnersStartedBy } from "../load-order/runners.js";

// Code often treats a library's function as optional, since only some versions have it.

type ValueUse = Use<DeclaredValue>;

function statementAround(node: TSESTree.Node): TSESTree.Node {
  return node.parent && !/(?:Statement|Declaration)$/.test(node.type) ? statementAround(node.parent) : node;
}

function fillsOptionalParameter(subject: Subject, argument: TSESTree.Node): boolean {
  const node = tsNodeOf(subject, argument);
  if (!node || !ts.isCallExpression(node.parent)) return false;
  const callee = calleeOf(subject.compiler, node.parent.expression);
  const parameter = callee.kind === "own" ? callee.code.parameters[node.parent.arguments.indexOf(node)] : undefined;
  return parameter?.initializer !== undefined;
}

/** Whether a value is only handed to something that finds out if it is there. */
export function isHandedToTest(subject: Subject, { node }: ValueUse): boolean {
  const { sourceCode } = subject;
  const value = outermost(node);
  const { parent } = value;
  switch (parent?.type) {
    case T.CallExpression: {
      const assertsAbsence = /undefined/i.test(sourceCode.getText(statementAround(parent)));
      return (
        parent.callee !== value &&
        (expectsUndefined(parent) || assertsAbsence || fillsOptionalParameter(subject, value))
      );
    }
    case T.ArrayExpression:
      return parent.parent.type === T.MemberExpression && /^(?:filter|find)$/.test(lastName(parent.parent) ?? "");
    case T.VariableDeclarator: {
      // A variable that is assigned again may get a fallback.
      const variable = parent.id.type === T.Identifier ? findVariable(sourceCode, parent, parent.id.name) : undefined;
      return variable?.references.some((reference) => reference.isWrite() && !reference.init) ?? false;
    }
    default:
      return false;
  }
}

/** Whether a use depends on a test of something else in the same module, such as its version or a sibling. */
export function followsTestOfModule(use: ValueUse, uses: readonly ValueUse[]): boolean {
  const importOf = ({ root }: ValueUse): TSESTree.Node | undefined => root.binding?.parent;
  const isSign = (other: ValueUse): boolean => {
    const { parent } = outermost(other.node);
    const isCalled = parent?.type === T.CallExpression && parent.callee === outermost(other.node);
    return other.role.kind === "value" && !isCalled && other.declared !== use.declared;
  };
  const signs = uses.filter((other) => importOf(use) && importOf(other) === importOf(use) && isSign(other));
  return testsAround(use.node).some(({ range: [start, end] }) =>
    signs.some(({ node }) => start <= node.range[0] && node.range[1] <= end),
  );
}

/** Whether the file has a test such as `"name" in library`. */
export function testsWithIn({ sourceCode: { text } }: Subject, { declared: { name } }: ValueUse): boolean {
  return text.includes(`"${name}" in `) || text.includes(`'${name}' in `);
}

function isInTry(node: ts.Node): boolean {
  const isTried = (one: ts.Node): boolean | "quit" =>
    ts.isFunctionLike(one) || ts.isSourceFile(one)
      ? "quit"
      : ts.isTryStatement(one.parent) && one.parent.tryBlock === one && one.parent.catchClause !== undefined;
  return ts.findAncestor(node, isTried) !== undefined;
}

/** Whether a call is in a function that does nothing else, and that is only ever tried. */
export function isOnlyTried(subject: Subject, { node }: ValueUse): boolean {
  const read = tsNodeOf(subject, node);
  const code = read && ts.findAncestor(read, ts.isFunctionLike);
  if (!code || !ts.isCallExpression(read.parent)) return false;
  const { body, parent } = code as ts.FunctionLikeDeclaration;
  if (body && ts.isBlock(body) && body.statements.length > 1) return false;
  if (ts.isCallExpression(parent))
    return ts.isPropertyAccessExpression(parent.parent) && parent.parent.name.text === "catch";
  const { uses } = referencesTo(subject.compiler, ts.isVariableDeclaration(parent) ? parent : code);
  return uses.length > 0 && uses.every(isInTry);
}

const startedAtLoad = oncePer(({ compiler, file }: Subject) => runnersStartedBy(compiler, file));

/** Whether a use is in a function that the file is not seen to call, so that a test elsewhere may decide on that. */
export function mayNeverRun(subject: Subject, { node }: ValueUse): boolean {
  const read = tsNodeOf(subject, node);
  if (!read || !ts.findAncestor(read, ts.isFunctionLike)) return false;
  const runner = runnerOf(read);
  return !runner || !startedAtLoad(subject).has(runner);
}

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { Use } from "../declared/uses.js";
import type { DeclaredValue } from "../declared/values.js";
import { runnerOf, runnersStartedBy } from "../flow/load-order/runners.js";
import { oncePer } from "../memo.js";
import { findVariable, lastName, outermost } from "../syntax/expressions.js";
import { expectsUndefined, testsAround } from "../syntax/guards.js";
import { ts } from "../typescript.js";
import { tsNodeOf } from "./reads.js";
import type { Subject } from "./subject.js";

// Code often treats a library's function as optional, since only some versions have it.

type ValueUse = Use<DeclaredValue>;

function statementAround(node: TSESTree.Node): TSESTree.Node {
  return node.parent && !/(?:Statement|Declaration)$/.test(node.type) ? statementAround(node.parent) : node;
}

/** Whether a value is only handed to something that finds out if it is there. */
export function isHandedToTest({ sourceCode }: Subject, { node }: ValueUse): boolean {
  const value = outermost(node);
  const { parent } = value;
  switch (parent?.type) {
    case T.CallExpression: {
      const assertsAbsence = /undefined/i.test(sourceCode.getText(statementAround(parent)));
      return parent.callee !== value && (expectsUndefined(parent) || assertsAbsence);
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

const startedAtLoad = oncePer(({ compiler, file }: Subject) => runnersStartedBy(compiler, file));

/** Whether a use is in a function that the file is not seen to call, so that a test elsewhere may decide on that. */
export function mayNeverRun(subject: Subject, { node }: ValueUse): boolean {
  const read = tsNodeOf(subject, node);
  if (!read || !ts.findAncestor(read, ts.isFunctionLike)) return false;
  const runner = runnerOf(read);
  return !runner || !startedAtLoad(subject).has(runner);
}

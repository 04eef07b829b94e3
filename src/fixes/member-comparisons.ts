// Writes out the comparison that a condition only seemed to make.
import { isSetOfFlags } from "../checks/members/enum-profile.js";
import type { LoneMember } from "../checks/members/lone-members.js";
import { memberReadAt } from "../checks/members/members.js";
import { isAndOr } from "../checks/members/truthiness.js";
import {
  equalityOf,
  isNegation,
  isRepeatable,
  isTest,
  otherOperand,
  withoutWrappers,
  withWrappers,
} from "../program/syntax.js";
import { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import type { Edit } from "./edit.js";
import { replaceNodes } from "./replace-nodes.js";

/** `x === (A || B)` becomes `x === A || x === B`, and `x !== (A || B)` becomes `x !== A && x !== B`. */
function distribute(
  fileContext: FileContext,
  comparison: ts.BinaryExpression,
  list: ts.Node,
  members: readonly string[],
): Edit | undefined {
  const subject = otherOperand(comparison, list);
  if (!isRepeatable(subject)) return undefined;
  const text = members
    .map((member) => `${subject.getText()} ${comparison.operatorToken.getText()} ${member}`)
    .join(equalityOf(comparison) ? " || " : " && ");
  const { parent } = comparison;
  const standsAlone = !ts.isBinaryExpression(parent) && !isNegation(parent);
  return replaceNodes(fileContext, [
    [comparison, standsAlone || (isTest(comparison) && !isAndOr(parent)) ? text : `(${text})`],
  ]);
}

export function compareWithEach(fileContext: FileContext, lone: LoneMember): Edit | undefined {
  if (lone.kind === "constant") return undefined;
  const { root, operands } = lone.chain;
  const members = operands.filter((operand) => memberReadAt(fileContext, operand));
  if (lone.kind === "uncompared") {
    const { subject, node } = lone.comparison;
    const prefix = `${subject.getText()} ${node.operatorToken.getText()}`;
    const later = members.filter(({ pos }) => pos >= lone.node.pos);
    return isRepeatable(subject)
      ? replaceNodes(
          fileContext,
          later.map((member) => [member, `${prefix} ${member.getText()}`]),
        )
      : undefined;
  }
  if (members.length < operands.length) return undefined;
  const texts = members.map((member) => member.getText());
  const whole = withWrappers(root);
  const { parent } = whole;
  if (ts.isCaseClause(parent)) return replaceNodes(fileContext, [[whole, texts.join(": case ")]]);
  if (ts.isArrayLiteralExpression(parent)) return replaceNodes(fileContext, [[whole, texts.join(", ")]]);
  return ts.isBinaryExpression(parent) && equalityOf(parent) !== undefined
    ? distribute(fileContext, parent, whole, texts)
    : undefined;
}

/** `Flag.A || Flag.B` becomes `Flag.A | Flag.B`. */
export function combineFlags(fileContext: FileContext, lone: LoneMember): Edit | undefined {
  if (lone.kind !== "alternatives" || !isSetOfFlags(lone.member.declared)) return undefined;
  const { operands, operators } = lone.chain;
  const areAllFlags = operands.every(
    (operand) => memberReadAt(fileContext, operand)?.declared === lone.member.declared,
  );
  return areAllFlags
    ? replaceNodes(
        fileContext,
        operators.map((operator) => [operator, "|"]),
      )
    : undefined;
}

/** `x in [A, B]` becomes `[A, B].includes(x)`. */
export function searchList(fileContext: FileContext, test: ts.BinaryExpression): Edit | undefined {
  const search = `${withoutWrappers(test.right).getText()}.includes(${test.left.getText()})`;
  // A statement that starts with a bracket would continue the line before it.
  const startsStatement = ts.findAncestor(test, ts.isExpressionStatement)?.getStart() === test.getStart();
  return startsStatement && !fileContext.compiler.template ? undefined : replaceNodes(fileContext, [[test, search]]);
}

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { isComponentFileName } from "../../disk/specifiers.js";
import { keyName, outermost, spelledPath } from "../../syntax/expressions.js";
import {
  type MarkupNode,
  asMarkup,
  directiveOf,
  isTemplateMark,
  markupIn,
  templateReadsIn,
} from "../../syntax/templates.js";
import type { Subject } from "../../verdict/subject.js";
import { listerNamed } from "./listing.js";

/** Whether anything in an element may leave items out. */
function mayPick(element: MarkupNode): boolean {
  const isChoice = ({ expression }: MarkupNode): boolean =>
    expression?.type === T.ConditionalExpression || expression?.type === T.LogicalExpression;
  const isBranch = (node: MarkupNode): boolean =>
    node.type === "SvelteIfBlock" || /^(?:if|else-if|show)$/.test(directiveOf(node) ?? "");
  return markupIn(element).some((node) => isBranch(node) || isChoice(node));
}

/** Whether a template renders each item of an expression, with no test. */
function isLoopedOver(node: TSESTree.Node): boolean {
  const list = outermost(node);
  const loop = asMarkup(list).parent;
  if (loop?.type === "SvelteEachBlock") return loop.expression === list && !mayPick(loop);
  // The loop's expression, its container, the directive, the start tag and the element.
  const element = loop?.type === "VForExpression" ? loop.parent?.parent?.parent?.parent : undefined;
  return element !== undefined && !mayPick(element);
}

/** Whether a template prints a list, its length, or its items joined. */
function isPrinted(list: TSESTree.Node): boolean {
  const value = outermost(list);
  const { parent } = value;
  const name =
    parent?.type === T.MemberExpression && parent.object === value
      ? keyName(parent.property, parent.computed)
      : undefined;
  const shown = (name === "length" ? parent : name === "join" ? parent?.parent : value) ?? value;
  const container = asMarkup(shown).parent;
  return container?.type === "VExpressionContainer" && container.parent?.type === "VElement";
}

/** Whether markup goes through, or prints, all of an enum's entries. The compiler does not see what is rendered. */
export function isListedInTemplate({ fileName, sourceCode }: Subject, object: TSESTree.Node): boolean {
  if (!isComponentFileName(fileName)) return false;
  const call = outermost(object).parent;
  if (call?.type !== T.CallExpression || !listerNamed(spelledPath(call.callee)?.join("."))) return isLoopedOver(object);
  const holder = outermost(call).parent;
  const isKept =
    holder?.type === T.VariableDeclarator && holder.parent.kind === "const" && holder.parent.parent === sourceCode.ast;
  const variable = isKept && holder.id.type === T.Identifier ? sourceCode.getDeclaredVariables(holder)[0] : undefined;
  // The script may change it first.
  if (variable?.references.some((reference) => reference.isRead() && !isTemplateMark(reference))) return false;
  const lists = variable ? templateReadsIn(sourceCode).filter(({ name }) => name === variable.name) : [call];
  return lists.some((list) => isLoopedOver(list) || isPrinted(list));
}

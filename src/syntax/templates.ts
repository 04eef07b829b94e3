import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { oncePer } from "../memo.js";

/** A node of Vue's or Svelte's markup, with the few fields that are read here. */
export interface MarkupNode {
  readonly type: string;
  readonly parent?: MarkupNode;
  readonly children?: readonly MarkupNode[];
  readonly expression?: TSESTree.Node | null;
  readonly references?: readonly {
    readonly id: TSESTree.Identifier;
    readonly variable: unknown;
    readonly isValueReference?: boolean;
  }[];
  readonly startTag?: { readonly attributes: readonly MarkupNode[] };
  readonly directive?: boolean;
  readonly key?: { readonly name: { readonly name: string } | string; readonly argument?: MarkupNode | null };
  readonly value?: MarkupNode | null;
  readonly else?: MarkupNode | null;
  readonly right?: TSESTree.Node;
}

export type Condition = [test: TSESTree.Node, outcome: boolean];

export function asMarkup(node: TSESTree.Node): MarkupNode {
  return node as MarkupNode;
}

/** An element, and all the elements, attributes and expressions in it. */
export function markupIn(root: MarkupNode): MarkupNode[] {
  const nodes = [root];
  for (const { children = [], startTag, directive, key, value } of nodes) {
    const parts = directive ? [key?.argument, value] : [...(startTag?.attributes ?? []), ...children];
    for (const part of parts) if (part) nodes.push(part);
  }
  return nodes;
}

/** The names that a Vue template reads from `<script setup>`, which the scope manager does not list. */
export const templateReadsIn = oncePer(({ ast, text }: TSESLint.SourceCode): readonly TSESTree.Identifier[] => {
  const { templateBody } = ast as { templateBody?: MarkupNode };
  if (!templateBody || !/<script\b[^>]*\ssetup\b/.test(text)) return [];
  return markupIn(templateBody)
    .flatMap(({ references = [] }) => references)
    .filter(({ variable, isValueReference }) => !variable && isValueReference !== false)
    .map(({ id }) => id);
});

/** Vue's parser notes a use in the template with a reference that points at the declaration. */
export function isTemplateMark(reference: TSESLint.Scope.Reference): boolean {
  return "vueUsedInTemplate" in reference;
}

export function directiveOf(attribute: MarkupNode | undefined): string | undefined {
  const name = attribute?.directive ? attribute.key?.name : undefined;
  return typeof name === "object" ? name.name : undefined;
}

function branchOf({ startTag }: MarkupNode): MarkupNode | undefined {
  return startTag?.attributes.find((attribute) => /^(?:if|else-if|else)$/.test(directiveOf(attribute) ?? ""));
}

/** An element's own `v-if` has held, and those of the earlier branches of its chain have not. */
function vueConditionsOf(element: MarkupNode): Condition[] {
  const conditions: Condition[] = [];
  const siblings = element.parent?.children?.filter(({ type }) => type === "VElement") ?? [];
  for (const sibling of siblings.slice(0, siblings.indexOf(element) + 1).reverse()) {
    const branch = branchOf(sibling);
    const test = branch?.value?.expression;
    if (test) conditions.push([test, sibling === element]);
    if (!branch || directiveOf(branch) === "if") break;
  }
  return conditions;
}

/** What `v-if`, `v-else` and `{#if}` say of a child. */
export function markupConditionsOn(child: MarkupNode, parent: MarkupNode): Condition[] {
  if (parent.type === "VElement" && branchOf(parent)) return vueConditionsOf(parent);
  if (parent.type !== "SvelteIfBlock" || !parent.expression || child === parent.expression) return [];
  return [[parent.expression, child !== parent.else]];
}

export function isMarkupTest(node: TSESTree.Node): boolean {
  const { parent } = asMarkup(node);
  return (
    parent?.type === "SvelteIfBlock" ||
    (parent?.type === "VExpressionContainer" && (directiveOf(parent.parent) ?? "").endsWith("if"))
  );
}

/** The top-level statements of a file, which Svelte keeps in its script elements. */
export function statementsOf({ body }: TSESTree.Program): TSESTree.ProgramStatement[] {
  const isScript = (node: TSESTree.Node): boolean => asMarkup(node).type === "SvelteScriptElement";
  return body.flatMap((node) => (isScript(node) ? (node as unknown as TSESTree.Program).body : node));
}

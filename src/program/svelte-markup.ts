import type { ParserServices, TSESTree } from "@typescript-eslint/utils";
import { ts } from "../typescript.js";
import { hasOperator, withoutWrappers } from "./syntax.js";

/** A node of svelte-eslint-parser's tree, with the few fields that are read here. */
interface SvelteNode {
  readonly type: string;
  readonly parent?: SvelteNode | null;
  readonly attributes?: readonly SvelteNode[];
  readonly value?: readonly SvelteNode[];
  readonly expression?: TSESTree.Node | null;
}

/** Svelte's parser gives the compiler its markup as plain statements. This tells what those stood for. */
export class SvelteMarkup {
  constructor(private readonly services: ParserServices) {}

  #around(node: ts.Node, type: string): SvelteNode | undefined {
    let markup = this.services.tsNodeToESTreeNodeMap.get(node as ts.SourceFile) as SvelteNode | null | undefined;
    while (markup && markup.type !== type) markup = markup.parent;
    return markup ?? undefined;
  }

  /** Whether an expression is all of a `{…}` in the page's text. */
  isPrinted(node: ts.Node): boolean {
    const tag =
      ts.isExpressionStatement(node.parent) &&
      this.#around(withoutWrappers(node as ts.Expression), "SvelteMustacheTag");
    return tag ? tag.parent?.type !== "SvelteAttribute" : false;
  }

  /** The expressions in the attributes of the tag that a node is in. */
  attributesBeside(node: ts.Node): ts.Node[] {
    const attributes = this.#around(node, "SvelteStartTag")?.attributes ?? [];
    const nodes = this.services.esTreeNodeToTSNodeMap;
    return attributes
      .flatMap(({ value }) => (Array.isArray(value) ? (value as SvelteNode[]) : []))
      .flatMap(({ expression }) => (expression && nodes.get(expression)) ?? []);
  }
}

/**
 * The body of the `{#each}` block that a call of `Array.from` stands for. The parser writes such a block as
 * `Array.from(list) && ((item) => {…})(pick(Array.from(list)))`.
 */
export function eachBlockOver(copy: ts.Node): ts.Expression | undefined {
  if (!copy.getSourceFile().fileName.endsWith(".svelte")) return undefined;
  const block = ts.isCallExpression(copy.parent) ? copy.parent.parent.parent : copy.parent;
  const turn = hasOperator(block, ts.SyntaxKind.AmpersandAmpersandToken) ? block.right : undefined;
  const body = turn && ts.isCallExpression(turn) ? withoutWrappers(turn.expression) : undefined;
  return body && ts.isArrowFunction(body) ? body : undefined;
}

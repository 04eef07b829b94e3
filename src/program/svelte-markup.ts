import type { ParserServices, TSESTree } from "@typescript-eslint/utils";
import type { ts } from "../typescript.js";

/** A node of svelte-eslint-parser's tree, with the few fields that are read here. */
interface Markup {
  readonly type: string;
  readonly parent?: Markup | null;
  readonly attributes?: readonly Markup[];
  readonly value?: readonly Markup[];
  readonly expression?: Markup | null;
}

/** Svelte's parser gives the compiler its markup as plain statements. This tells what those stood for. */
export class SvelteMarkup {
  constructor(private readonly services: ParserServices) {}

  #around(node: ts.Node, type: string): Markup | undefined {
    let markup = this.services.tsNodeToESTreeNodeMap.get(node as ts.SourceFile) as Markup | null | undefined;
    while (markup && markup.type !== type) markup = markup.parent;
    return markup ?? undefined;
  }

  /** The expressions in the attributes of the tag that a node is in. */
  attributesBeside(node: ts.Node): ts.Node[] {
    const attributes = this.#around(node, "SvelteStartTag")?.attributes ?? [];
    return attributes
      .flatMap(({ value }) => (Array.isArray(value) ? (value as Markup[]) : []))
      .flatMap(
        ({ expression }) => (expression && this.services.esTreeNodeToTSNodeMap.get(expression as TSESTree.Node)) ?? [],
      );
  }
}

// Splits a component into its scripts and its markup. This needs no parser, which the project may not have.
import { textOrNothing } from "./read.js";

export interface ComponentScript {
  readonly code: string;
  /** Whether it runs when the component is imported, and not each time that an instance is created. */
  readonly isModule: boolean;
}

/** A `<script>` element, or the front matter of an Astro component. */
const SCRIPT_BLOCK = /<script\b((?:"[^"]*"|'[^']*'|[^>"'])*)>([^]*?)<\/script>|^---$([^]*?)^---$/gm;

export function withoutComments(markup: string): string {
  return markup.replace(/<!--[^]*?-->/g, "");
}

export function scriptsOfComponent(file: string): ComponentScript[] {
  return [...(textOrNothing(file) ?? "").matchAll(SCRIPT_BLOCK)].map(([, attributes = "", code, frontMatter = ""]) => ({
    code: code ?? frontMatter,
    isModule: /\bmodule\b/.test(attributes),
  }));
}

export function markupOfComponent(file: string): string {
  return withoutComments((textOrNothing(file) ?? "").replace(SCRIPT_BLOCK, ""));
}

export function tagsIn(markup: string): string[] {
  return [...markup.matchAll(/<([\w$-]+)/g)].map(([, tag = ""]) => tag);
}

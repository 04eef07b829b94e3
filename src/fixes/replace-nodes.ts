import type { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import type { Change, Edit } from "./edit.js";
import { rangeOf } from "./estree.js";

/** An edit on the compiler's nodes, so that it works in markup too. */
export function replaceNodes(
  fileContext: FileContext,
  replacements: readonly (readonly [node: ts.Node, text: string])[],
): Edit | undefined {
  const changes: Change[] = [];
  for (const [node, text] of replacements) {
    const range = rangeOf(fileContext, node);
    // In a Vue template, the code stands in an attribute that a double quote may end.
    const mayEndAttribute = node.getSourceFile() !== fileContext.file && text.includes('"');
    if (!range || mayEndAttribute) return undefined;
    changes.push({ range, text });
  }
  return { fix: () => changes };
}

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";

type WithParent = [node: TSESTree.Node, parent?: TSESTree.Node];

/** Every node of a file with its parent, outer ones first. */
export function nodesOf({ ast, visitorKeys }: TSESLint.SourceCode): WithParent[] {
  // Not recursive: generated code can nest deeper than the stack.
  const nodes: WithParent[] = [[ast]];
  for (const [node] of nodes) {
    const fields = node as unknown as Record<string, TSESTree.Node | (TSESTree.Node | null)[] | null | undefined>;
    for (const key of visitorKeys[node.type] ?? []) {
      const field = fields[key];
      for (const child of Array.isArray(field) ? field : [field]) if (child) nodes.push([child, node]);
    }
  }
  return nodes;
}

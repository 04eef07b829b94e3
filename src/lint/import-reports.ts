import { AST_NODE_TYPES as T } from "@typescript-eslint/types";
import type { TSESTree } from "@typescript-eslint/utils";
import type { Phantom } from "../checks/uses/phantoms.js";
import { unelidedImportsIn } from "../checks/uses/unelided-imports.js";
import type { Kind } from "../declared/kinds.js";
import type { Declared } from "../declared/values.js";
import { namespaceToDefaultImport, throughDefaultImport } from "../fixes/default-import.js";
import type { Edit } from "../fixes/edit.js";
import { estreeOf } from "../fixes/estree.js";
import { exportAsType, importAsType } from "../fixes/type-imports.js";
import { lazy, memo } from "../memo.js";
import type { FileContext } from "../verdict/file-context.js";
import type { CandidateFix, Report } from "./report.js";
import { evidenceFor } from "./wording.js";

/** What the rules on enums and on other values both say about imports and exports. */
export const IMPORT_MESSAGES = {
  reExport: "`{{name}}` is exported here, but does not exist at runtime: {{evidence}}. Export it with `export type`.",
  keptImport:
    "This import fails, because `{{name}}` does not exist at runtime: {{evidence}}. Your build does not remove the import. Use `import type`.",
  unseenByNode:
    "Named export `{{name}}` not found: {{evidence}}. Use a default import, and read `{{name}}` as its property.",
  exportType: "Export it with `export type`.",
  importType: "Import it with `import type`.",
  defaultImport: "Read it from the default import.",
};

type MessageId = keyof typeof IMPORT_MESSAGES;

/** The edit that reads a name that Node cannot link, and all like it in the same import, from the default import. */
function defaultImportEdit(
  { sourceCode }: FileContext,
  binding: TSESTree.Node,
  unseen: ReadonlySet<TSESTree.Node | undefined>,
): Edit | undefined {
  if (binding.type === T.ImportNamespaceSpecifier) return namespaceToDefaultImport(binding);
  const declaration = binding.parent;
  if (declaration?.type !== T.ImportDeclaration) return undefined;
  const named = declaration.specifiers.filter((specifier) => specifier.type === T.ImportSpecifier);
  return throughDefaultImport(
    sourceCode,
    declaration,
    named.filter((specifier) => unseen.has(specifier)),
  );
}

/** Attaches the candidate fixes for the import or export of a missing value. */
export function fixesOnImports(
  fileContext: FileContext,
  phantoms: readonly Phantom<Declared>[],
): (phantom: Phantom<Declared>) => CandidateFix<MessageId>[] {
  const isUnseen = ({ verdict }: Phantom<Declared>): boolean => verdict.cause === "unseenByNode";
  const bindingOf = ({ use: { root } }: Phantom<Declared>): TSESTree.Node | undefined =>
    root.binding && estreeOf(fileContext, root.binding);
  const unseen = lazy(() => new Set(phantoms.filter(isUnseen).map(bindingOf)));
  const edits = new Map<TSESTree.Node | undefined, Edit | undefined>();
  return (phantom) => {
    const { use, verdict } = phantom;
    const binding = bindingOf(phantom);
    const toDefault =
      isUnseen(phantom) &&
      binding &&
      memo(edits, binding.parent, () => defaultImportEdit(fileContext, binding, unseen()));
    return [
      { messageId: "defaultImport", edit: toDefault },
      {
        messageId: "exportType",
        edit: exportAsType(
          fileContext.sourceCode,
          estreeOf(fileContext, use.node.parent),
          verdict.cause !== "noJavaScript",
        ),
      },
    ];
  };
}

export function reportsOnUnelidedImports(
  cwd: string,
  fileContext: FileContext,
  kind: Kind<Declared>,
): Report<MessageId>[] {
  return unelidedImportsIn(fileContext, kind).map(({ binding, verdict }) => {
    const candidateFixes = (): CandidateFix<MessageId>[] => {
      const specifier = estreeOf(fileContext, binding) as TSESTree.ImportDefaultSpecifier | TSESTree.ImportSpecifier;
      const fix = importAsType(fileContext.sourceCode, specifier, verdict.cause !== "noJavaScript");
      return [{ messageId: "importType", edit: fix && { fix, keepsBehaviour: true } }];
    };
    return {
      node: binding,
      messageId: "keptImport",
      data: { name: binding.name.text, evidence: evidenceFor(cwd, verdict) },
      candidateFixes,
    };
  });
}

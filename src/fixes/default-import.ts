import { AST_NODE_TYPES as T } from "@typescript-eslint/types";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { withoutExtension } from "../disk/paths.js";
import type { Change, Edit } from "./edit.js";
import { isRuntimeRead, keyName } from "./estree.js";
import { accessFor } from "./text.js";

/** A name for a module's default import that the file does not use: `jsonWebToken` for `json-web-token`. */
export function freshNameFor(sourceCode: TSESLint.SourceCode, specifier: string): string {
  const words = withoutExtension(specifier.split("/").at(-1) ?? "").match(/[a-z][a-z\d]*/gi) ?? [];
  const base = words.map((word, index) => (index > 0 ? word.charAt(0).toUpperCase() + word.slice(1) : word)).join("");
  const taken = new Set(sourceCode.ast.tokens.map(({ value }) => value));
  let name = base || "exported";
  for (let count = 2; taken.has(name); count++) name = `${base}${count}`;
  return name;
}

/** Puts another expression in place of a name or an access. */
export function readThrough(
  sourceCode: TSESLint.SourceCode,
  read: TSESTree.Node,
  access: string,
): Change[] | undefined {
  const { parent } = read;
  // An export list takes only names.
  if (!parent || parent.type === T.ExportSpecifier) return undefined;
  if (parent.type === T.Property && parent.shorthand)
    return [{ range: read.range, text: `${sourceCode.getText(read)}: ${access}` }];
  const element = parent.type === T.JSXOpeningElement ? parent.parent : undefined;
  // Only some versions of the parser list a closing tag as a read, so it is changed with its opening tag.
  if (parent.type === T.JSXClosingElement) return [];
  const names = [read, ...(element?.closingElement ? [element.closingElement.name] : [])];
  return names.map((node) => ({ range: node.range, text: access }));
}

/** Reads some named imports as properties of the default import, which is all that Node is sure to give for CommonJS. */
export function throughDefaultImport(
  sourceCode: TSESLint.SourceCode,
  declaration: TSESTree.ImportDeclaration,
  unseen: readonly TSESTree.ImportSpecifier[],
): Edit | undefined {
  const { specifiers, source } = declaration;
  const existing = specifiers.find(({ type }) => type === T.ImportDefaultSpecifier)?.local.name;
  const holder = existing ?? freshNameFor(sourceCode, source.value);
  const changes: Change[] = [];
  const named: string[] = [];
  for (const specifier of specifiers) {
    if (specifier.type !== T.ImportSpecifier) continue;
    if (!unseen.includes(specifier)) {
      named.push(sourceCode.getText(specifier));
      continue;
    }
    const references = sourceCode.getDeclaredVariables(specifier)[0]?.references ?? [];
    const access = holder + accessFor(sourceCode, keyName(specifier.imported));
    for (const reference of references.filter(isRuntimeRead)) {
      const rewritten = readThrough(sourceCode, reference.identifier, access);
      if (!rewritten) return undefined;
      changes.push(...rewritten);
    }
    if (!references.every(isRuntimeRead)) named.push(`type ${sourceCode.getText(specifier)}`);
  }
  const clause = named.length > 0 ? `${holder}, { ${named.join(", ")} }` : holder;
  const head: Change = { range: [declaration.range[0], source.range[0]], text: `import ${clause} from ` };
  return { fix: () => [head, ...changes] };
}

/** Rewrites `import * as name` to a default import. */
export function namespaceToDefaultImport(specifier: TSESTree.ImportNamespaceSpecifier): Edit {
  return { fix: (fixer) => fixer.replaceText(specifier, specifier.local.name) };
}

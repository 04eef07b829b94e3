// What a file does with a name that it imports. That decides whether a compiler keeps the import.
import { memo, oncePer } from "../memo.js";
import { isAmbient } from "../program/compiler.js";
import type { ImportBinding } from "../program/imports.js";
import { isVariableUse, occurrencesIn } from "../program/references.js";
import { findAllMatching } from "../program/search.js";
import { accessedKey, findAll, isAccess, splitEntity, withWrappers } from "../program/syntax.js";
import { ts } from "../typescript.js";
import { isNamespace } from "./bindings.js";
import { isInCompiledDecorator, parametersInjectedAs } from "./compiled-decorators.js";
import { scopeOfName } from "./declarations.js";
import { isWholeAnnotation, metadataOf } from "./decorator-metadata.js";

export interface BindingUse {
  readonly how: "alias" | "decorator" | "export" | "injection" | "jsx" | "metadata" | "partOfMetadata" | "read";
  /** For a namespace import, the name after it. */
  readonly member?: string;
}

export function memberAfter(name: ts.Node): string | undefined {
  const owner = withWrappers(name);
  const { parent } = owner;
  if (ts.isQualifiedName(parent)) return parent.right.text;
  return isAccess(parent) && parent.expression === owner ? accessedKey(parent) : undefined;
}

function howUsed(name: ts.Identifier): BindingUse["how"] | undefined {
  const { parent } = name;
  if (ts.isQualifiedName(parent)) return parent.left === name ? "alias" : undefined;
  if (ts.isImportEqualsDeclaration(parent)) return parent.name === name ? undefined : "alias";
  if (!isVariableUse(name) || scopeOfName(name) !== name.getSourceFile()) return undefined;
  if (isInCompiledDecorator(name)) return "decorator";
  return ts.isExportSpecifier(parent) || ts.isExportAssignment(parent) ? "export" : "read";
}

const jsxIn = oncePer((file: ts.SourceFile): readonly ts.Node[] => {
  const isJsx = (node: ts.Node): boolean => ts.isJsxOpeningLikeElement(node) || ts.isJsxOpeningFragment(node);
  return findAll(file, isJsx);
});

function isJsxFactory(name: string, file: ts.SourceFile, options: ts.CompilerOptions): boolean {
  if (!file.fileName.endsWith("x")) return false;
  const headOf = (pragma: RegExp, option: string | undefined): string =>
    (pragma.exec(file.text)?.[1] ?? option ?? options.reactNamespace ?? "React").replace(/\..*/, "");
  if (name === headOf(/@jsx\s+([\w$.]+)/, options.jsxFactory) && jsxIn(file).length > 0) return true;
  const isForFragments = name === headOf(/@jsxFrag\s+([\w$.]+)/i, options.jsxFragmentFactory);
  return isForFragments && jsxIn(file).some(ts.isJsxOpeningFragment);
}

const classesIn = oncePer((file: ts.SourceFile): readonly ts.ClassDeclaration[] =>
  findAllMatching(file, /\bclass\b/g, ts.isClassDeclaration).filter((one) => !isAmbient(one)),
);

function findUses(binding: ImportBinding, options: ts.CompilerOptions): BindingUse[] {
  const file = binding.getSourceFile();
  const { text } = binding.name;
  const uses = new Map<string, BindingUse>();
  const add = (how: BindingUse["how"] | undefined, name?: ts.Node): void => {
    const member = name && isNamespace(binding) ? memberAfter(name) : undefined;
    if (how) uses.set(`${how} ${member}`, { how, member });
  };
  for (const name of occurrencesIn(file, text).filter(ts.isIdentifier)) add(howUsed(name), name);
  for (const name of options.emitDecoratorMetadata ? classesIn(file).flatMap((one) => metadataOf(one, options)) : []) {
    const head = splitEntity(name)?.head;
    if (head?.text === text) add(isWholeAnnotation(head) ? "metadata" : "partOfMetadata", head);
  }
  if (parametersInjectedAs(file, text).length > 0) add("injection");
  if (isJsxFactory(text, file, options)) add("jsx");
  return [...uses.values()];
}

const knownUses = oncePer<ts.CompilerOptions, WeakMap<ImportBinding, readonly BindingUse[]>>(() => new WeakMap());

/** Each kind of use once. Every variant of a build asks for them. */
export function usesOfBinding(binding: ImportBinding, options: ts.CompilerOptions): readonly BindingUse[] {
  return memo(knownUses(options), binding, () => findUses(binding, options));
}

/** `use client` or `use server`, with which a framework puts a module in another graph than its importer's. */
export function directiveOf({ statements: [first] }: ts.SourceFile): string | undefined {
  const value = first && ts.isExpressionStatement(first) ? first.expression : undefined;
  return value && ts.isStringLiteral(value) && /^use (?:client|server)$/.test(value.text) ? value.text : undefined;
}

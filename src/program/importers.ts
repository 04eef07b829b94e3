import { groupBy, memo, oncePer } from "../memo.js";
import { ts } from "../typescript.js";
import { type Compiler, fileOfModule, oncePerProgram, ownFilesOf } from "./compiler.js";
import { moduleOf } from "./imports.js";
import { findAllMatching } from "./search.js";
import { accessedKey, findAll, isAccess, keyText, withoutWrappers } from "./syntax.js";

/** `require`, or a method of that name, as in `module.require`. */
function isRequire(expression: ts.Expression): boolean {
  const node = withoutWrappers(expression);
  return (isAccess(node) ? accessedKey(node) : ts.isIdentifier(node) && node.text) === "require";
}

/** The specifier that an import, a re-export or a call loads at runtime. */
export function importedBy(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node))
    return node.importClause && ts.isTypeOnlyImportOrExportDeclaration(node.importClause)
      ? undefined
      : node.moduleSpecifier;
  if (ts.isExportDeclaration(node)) return node.isTypeOnly ? undefined : node.moduleSpecifier;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (!ts.isCallExpression(node)) return undefined;
  return node.expression.kind === ts.SyntaxKind.ImportKeyword || isRequire(node.expression)
    ? node.arguments[0]
    : undefined;
}

/** A call such as `import.meta.glob(…)` or `require.context(…)`. */
export function loadsByPattern(node: ts.Node): boolean {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const { expression: owner, name } = node.expression;
  return (ts.isMetaProperty(withoutWrappers(owner)) || isRequire(owner)) && name.text !== "resolve";
}

/** Whether a call of `import.meta.glob` may set an option. */
export function maySetOption({ arguments: [, options] }: ts.CallExpression, name: string): boolean {
  const object = options && withoutWrappers(options);
  if (!object || !ts.isObjectLiteralExpression(object)) return object !== undefined;
  return object.properties.some((property) => {
    const isOff = ts.isPropertyAssignment(property) && property.initializer.kind === ts.SyntaxKind.FalseKeyword;
    const key = property.name && keyText(property.name);
    return key === undefined || (key === name && !isOff);
  });
}

export function specifierOfStatement(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return statement.moduleSpecifier;
  const isExternal = ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference);
  return isExternal ? statement.moduleReference.expression : undefined;
}

/** Where a module may be named outside the file's own imports and re-exports. */
export const LOADING_WORDS = /\b(?:import|require)\s*[(.]/g;

function specifierOf(node: ts.Node): ts.StringLiteralLike | undefined {
  const inType = ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument) ? node.argument.literal : undefined;
  const specifier = inType ?? (ts.isCallExpression(node) ? importedBy(node) : undefined);
  return specifier && ts.isStringLiteralLike(specifier) ? specifier : undefined;
}

/** The specifiers in calls and types, as in `import("./name")`. */
export const inlineSpecifiersIn = oncePer((file: ts.SourceFile): readonly ts.StringLiteralLike[] =>
  findAllMatching(file, LOADING_WORDS, (node) => specifierOf(node) !== undefined).flatMap(
    (node) => specifierOf(node) ?? [],
  ),
);

export const specifiersIn = oncePer((file: ts.SourceFile): readonly ts.Node[] => [
  ...file.statements.flatMap((one) => specifierOfStatement(one) ?? []),
  ...inlineSpecifiersIn(file),
]);

export function importedFileOf(compiler: Compiler, specifier: ts.Node): ts.SourceFile | undefined {
  const module = moduleOf(compiler, specifier);
  return module && fileOfModule(module);
}

/** For each file, the project's files that import it in any way, even for a type. */
export const importersOf = oncePerProgram(
  (compiler: Compiler): ReadonlyMap<ts.SourceFile, readonly ts.SourceFile[]> => {
    const importers = new Map<ts.SourceFile, ts.SourceFile[]>();
    for (const file of ownFilesOf(compiler)) {
      for (const specifier of specifiersIn(file)) {
        const imported = importedFileOf(compiler, specifier);
        if (imported) memo(importers, imported, () => []).push(file);
      }
    }
    return importers;
  },
);

/** `declare global` or `declare module "name"`. */
export function isAugmentation(node: ts.Node): boolean {
  return (
    ts.isModuleDeclaration(node) &&
    (ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0)
  );
}

/** Whether a file's types show in files that do not import it. */
export function isAmbientSource(file: ts.SourceFile): boolean {
  return !ts.isExternalModule(file) || file.statements.some(isAugmentation);
}

/** A file, and all of the project's files whose types may depend on it. */
export function dependentsOf(compiler: Compiler, file: ts.SourceFile): readonly ts.SourceFile[] {
  const dependents = new Set([file]);
  for (const dependent of dependents) {
    if (isAmbientSource(dependent)) return ownFilesOf(compiler);
    for (const importer of importersOf(compiler).get(dependent) ?? []) dependents.add(importer);
  }
  return [...dependents];
}

const runtimeImportsIn = oncePer((file: ts.SourceFile): readonly ts.StringLiteralLike[] =>
  specifiersIn(file)
    .filter(ts.isStringLiteralLike)
    .filter((specifier) => importedBy(specifier.parent) === specifier),
);

/** The specifiers of all the project's imports that may load something. */
export const runtimeImportsOf = oncePerProgram((compiler: Compiler): readonly ts.StringLiteralLike[] =>
  ownFilesOf(compiler).flatMap((file) => (file.isDeclarationFile ? [] : runtimeImportsIn(file))),
);

/** Those specifiers by their module. In TypeScript a `require` has none, and is listed under `undefined`. */
export const runtimeImportsByModule = oncePerProgram(
  (compiler: Compiler): ReadonlyMap<ts.Symbol | undefined, readonly ts.StringLiteralLike[]> =>
    groupBy(runtimeImportsOf(compiler), (specifier) => moduleOf(compiler, specifier)),
);

/** For each file, the specifiers that may load it. */
export const runtimeImportsByFile = oncePerProgram(
  (compiler: Compiler): ReadonlyMap<ts.SourceFile, readonly ts.StringLiteralLike[]> => {
    const imports = new Map<ts.SourceFile, ts.StringLiteralLike[]>();
    for (const specifier of runtimeImportsOf(compiler)) {
      const imported = importedFileOf(compiler, specifier);
      if (imported) memo(imports, imported, () => []).push(specifier);
    }
    return imports;
  },
);

export const loadsUnnamedFilesIn = oncePer((file: ts.SourceFile): boolean => {
  const isComputed = (specifier?: ts.Node): boolean => specifier !== undefined && !ts.isStringLiteralLike(specifier);
  return findAll(file, (node) => isComputed(importedBy(node)) || loadsByPattern(node)).length > 0;
});

/** Whether the project loads files that it does not name, by a computed specifier or a bundler's pattern. */
export const loadsUnnamedFiles = oncePerProgram((compiler: Compiler): boolean =>
  ownFilesOf(compiler).some((file) => !file.isDeclarationFile && loadsUnnamedFilesIn(file)),
);

import { memo, oncePer } from "../memo.js";
import { ts } from "../typescript.js";
import { type Compiler, hasModifier, isExported, oncePerProgram, ownFilesOf } from "./compiler.js";
import { nodeAt, positionsOfWord } from "./search.js";
import { expressionOfName, isDeclaredName } from "./syntax.js";

const Kind = ts.SyntaxKind;

type Name = ts.Identifier | ts.PrivateIdentifier | ts.StringLiteralLike;

function isName(node: ts.Node): node is Name {
  if (ts.isIdentifier(node) || ts.isPrivateIdentifier(node)) return true;
  if (!ts.isStringLiteralLike(node)) return false;
  const { parent } = node;
  return (
    ts.isElementAccessExpression(parent) ||
    (ts.isBinaryExpression(parent) && parent.operatorToken.kind === Kind.InKeyword)
  );
}

/** Whether the compiler drops a node and all that is in it, but for the decorators of a field. */
export function isErased(node: ts.Node): boolean {
  const { kind, modifiers } = node as ts.Node & Pick<ts.ClassDeclaration, "modifiers">;
  if (kind >= Kind.FirstTypeNode && kind <= Kind.LastTypeNode) return true;
  if (kind === Kind.InterfaceDeclaration || kind === Kind.TypeAliasDeclaration) return true;
  if (kind === Kind.HeritageClause) return (node as ts.HeritageClause).token === Kind.ImplementsKeyword;
  const erases = (modifier: ts.Node): boolean =>
    modifier.kind === Kind.DeclareKeyword || (modifier.kind === Kind.AbstractKeyword && kind !== Kind.ClassDeclaration);
  return modifiers?.some(erases) ?? false;
}

function isInErasedCode(name: ts.Node): boolean {
  for (let node = name; node.kind !== Kind.SourceFile; node = node.parent) {
    if (isErased(node.parent) && !(ts.isDecorator(node) && ts.isPropertyDeclaration(node.parent))) return true;
  }
  return false;
}

const knownOccurrences = oncePer<ts.SourceFile, Map<string, readonly Name[]>>(() => new Map());

/** Where a file's running code, its imports and its exports spell a name. */
export function occurrencesIn(file: ts.SourceFile, name: string): readonly Name[] {
  return memo(knownOccurrences(file), name, () => {
    const found: Name[] = [];
    for (const position of positionsOfWord(file.text, name)) {
      const node = nodeAt(file, position);
      // A word in a comment leads to the node after it, which may be found again.
      if (node !== found.at(-1) && isName(node) && node.text === name && !isInErasedCode(node)) found.push(node);
    }
    return found;
  });
}

/** Every place where the project's code spells a name outside a type. */
export function occurrencesOf(compiler: Compiler, name: string): Name[] {
  return ownFilesOf(compiler).flatMap((file) => (file.isDeclarationFile ? [] : occurrencesIn(file, name)));
}

/** Whether a name is a variable that running code evaluates or assigns. */
export function isVariableUse(name: Name): name is ts.Identifier {
  const { parent } = name;
  if (!ts.isIdentifier(name) || ts.isQualifiedName(parent) || ts.isImportEqualsDeclaration(parent)) return false;
  if (ts.isExportSpecifier(parent)) {
    const isOwn = !parent.parent.parent.moduleSpecifier && !ts.isTypeOnlyImportOrExportDeclaration(parent);
    return isOwn && name === (parent.propertyName ?? parent.name);
  }
  const { propertyName, label } = parent as { propertyName?: ts.Node; label?: ts.Node };
  if (isDeclaredName(name) || expressionOfName(name) !== name || name === propertyName || name === label) return false;
  const tag = ts.findAncestor(parent, (node) => !ts.isPropertyAccessExpression(node));
  const isHtmlTag = ts.isJsxOpeningLikeElement(parent) && /^[a-z]/.test(name.text);
  return !isHtmlTag && !(tag && ts.isJsxClosingElement(tag));
}

/** Where a file's running code, or its template, uses any variable of a name. */
export function readsOfName({ template }: Compiler, file: ts.SourceFile, name: string): ts.Identifier[] {
  const inScript = occurrencesIn(file, name);
  return (template?.script === file ? [...inScript, ...occurrencesIn(template.file, name)] : inScript).filter(
    isVariableUse,
  );
}

/** Where its own file uses the variable that a name declares. */
export function readsOfLocal(compiler: Compiler, name: ts.Identifier): ts.Identifier[] {
  const isOwn = (read: ts.Node): boolean =>
    ownSymbolOf(compiler, read)?.declarations?.includes(name.parent as ts.Declaration) ?? false;
  return readsOfName(compiler, name.getSourceFile(), name.text).filter(isOwn);
}

/**
 * The reads of an imported name. The checker would resolve it anew in each file, so it is asked only if another name
 * may shadow it.
 */
export function readsOfImport(compiler: Compiler, name: ts.Identifier): ts.Identifier[] {
  const file = name.getSourceFile();
  const isDeclaredAgain = occurrencesIn(file, name.text).some((other) => other !== name && isDeclaredName(other));
  // A namespace's other blocks may bring any name into scope.
  const mayBeHidden =
    isDeclaredAgain || compiler.template?.script === file || file.statements.some(ts.isModuleDeclaration);
  return mayBeHidden ? readsOfLocal(compiler, name) : readsOfName(compiler, file, name.text);
}

/** What a name stands for in its own file: for an import, the alias. */
export function ownSymbolOf({ checker }: Compiler, name: ts.Node): ts.Symbol | undefined {
  const { parent } = name;
  if (ts.isExportSpecifier(parent) && !parent.parent.parent.moduleSpecifier)
    return checker.getExportSpecifierLocalTargetSymbol(parent);
  return ts.isShorthandPropertyAssignment(parent) && parent.name === name
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(name);
}

/** What a name stands for, with imports and exports looked through. */
export function symbolOfName(compiler: Compiler, name: ts.Node): ts.Symbol | undefined {
  const symbol = ownSymbolOf(compiler, name);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? compiler.checker.getAliasedSymbol(symbol) : symbol;
}

/** The declarations behind a name. For `const { name } = object`, those of the property. */
function declarationsOfName(compiler: Compiler, name: ts.Node): readonly ts.Declaration[] {
  const { checker } = compiler;
  const { parent } = name;
  const own = symbolOfName(compiler, name)?.declarations ?? [];
  const isShorthand = ts.isBindingElement(parent) && !parent.propertyName && parent.name === name;
  if (!isShorthand || !ts.isObjectBindingPattern(parent.parent) || !ts.isIdentifier(name)) return own;
  return checker.getPropertyOfType(checker.getTypeAtLocation(parent.parent), name.text)?.declarations ?? [];
}

/** The `import Alias = Some.Name` that a name ends. */
function importAliasOf(name: ts.Node): ts.ImportEqualsDeclaration | undefined {
  const { parent } = ts.isQualifiedName(name.parent) && name.parent.right === name ? name.parent : name;
  return ts.isImportEqualsDeclaration(parent) ? parent : undefined;
}

/** Whether a name only passes something on under a name, as an import or an export does. */
export function isLink(name: ts.Node): boolean {
  const { parent } = name;
  const isImport = ts.isImportSpecifier(parent) || ts.isImportClause(parent) || ts.isNamespaceImport(parent);
  return isImport || ts.isExportSpecifier(parent) || ts.isExportAssignment(parent) || importAliasOf(name) !== undefined;
}

const defaultImportNames = oncePerProgram((compiler: Compiler): readonly string[] =>
  ownFilesOf(compiler)
    .flatMap(({ statements }) => statements.filter(ts.isImportDeclaration))
    .flatMap(({ importClause }) => importClause?.name?.text ?? []),
);

function isDefaultExport(node: ts.Node): boolean {
  if (ts.isExportSpecifier(node)) return node.name.text === "default";
  return ts.isExportAssignment(node) || hasModifier(node, ts.SyntaxKind.DefaultKeyword);
}

/** The function outside which nothing can name a declaration. */
function localScopeOf(declaration: ts.Declaration): ts.Node | undefined {
  return isVisibleOutside(declaration) ? undefined : ts.findAncestor(declaration.parent, ts.isFunctionLike);
}

/** Whether other files can name a declaration without an export list. */
function isVisibleOutside(declaration: ts.Declaration): boolean {
  const isVariable = ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration);
  const isPlainParameter = ts.isParameter(declaration) && !ts.getModifiers(declaration)?.length;
  if (isPlainParameter) return false;
  if (!isVariable && !ts.isFunctionDeclaration(declaration)) return true;
  if (ts.findAncestor(declaration.parent, ts.isFunctionLike)) return false;
  return isExported(declaration) || !ts.isExternalModule(declaration.getSourceFile());
}

export interface NameReferences {
  /** The names through which running code reads or writes it. */
  readonly uses: readonly ts.Node[];
  /** The imports and exports that pass it on. */
  readonly links: readonly ts.Node[];
}

function findReferences(compiler: Compiler, declaration: ts.Declaration, name: Name): NameReferences {
  const standsForIt = (node: Name): boolean => {
    // `const { name } = object` declares one thing and reads another.
    const declarations = ts.isBindingElement(declaration)
      ? symbolOfName(compiler, node)?.declarations
      : declarationsOfName(compiler, node);
    return declarations?.includes(declaration) ?? false;
  };
  const scope = localScopeOf(declaration);
  const refersToIt = (node: Name): boolean =>
    node !== name && (!scope || (node.pos >= scope.pos && node.end <= scope.end)) && standsForIt(node);
  const inOwnFile = isVisibleOutside(declaration)
    ? undefined
    : occurrencesIn(name.getSourceFile(), name.text).filter(refersToIt);
  if (inOwnFile && !inOwnFile.some(isLink)) return { uses: inOwnFile, links: [] };
  const found: Name[] = [];
  const spellings = new Set([name.text, ...(isDefaultExport(declaration) ? defaultImportNames(compiler) : [])]);
  for (const spelling of spellings) {
    for (const node of occurrencesOf(compiler, spelling).filter(refersToIt)) {
      const { parent } = node;
      found.push(node);
      const link = ts.isImportOrExportSpecifier(parent) ? parent : importAliasOf(node);
      if (link) spellings.add(link.name.text);
      if (isDefaultExport(parent)) for (const imported of defaultImportNames(compiler)) spellings.add(imported);
    }
  }
  return { uses: found.filter((node) => !isLink(node)), links: found.filter(isLink) };
}

const knownReferences = oncePerProgram<Map<ts.Declaration, NameReferences>>(() => new Map());

/** Where the project's code refers to a declaration, under any name. */
export function referencesTo(compiler: Compiler, declaration: ts.Declaration): NameReferences {
  const name = ts.getNameOfDeclaration(declaration);
  if (!name || !(ts.isIdentifier(name) || ts.isPrivateIdentifier(name) || ts.isStringLiteralLike(name)))
    return { uses: [], links: [] };
  const { uses, links } = memo(knownReferences(compiler), declaration, () =>
    findReferences(compiler, declaration, name),
  );
  const { template } = compiler;
  if (!template || name.getSourceFile() === template.file) return { uses, links };
  const isItsUse = (node: Name): boolean => declarationsOfName(compiler, node).includes(declaration);
  return { uses: [...uses, ...occurrencesIn(template.file, name.text).filter(isItsUse)], links };
}

/** Whether the template of a Vue component that is not being linted may read a declaration. */
export function isReadByUnseenTemplate({ template }: Compiler, declaration: ts.Node): boolean {
  const file = declaration.getSourceFile();
  return file.fileName.endsWith(".vue") && file !== template?.script;
}

import { memo, oncePer } from "../memo.js";
import { ts } from "../typescript.js";
import { type Compiler, hasModifier, ownFilesOf } from "./compiler.js";

type Name = ts.Identifier | ts.PrivateIdentifier | ts.StringLiteralLike;

function isName(node: ts.Node): node is Name {
  if (ts.isIdentifier(node) || ts.isPrivateIdentifier(node)) return true;
  if (!ts.isStringLiteralLike(node)) return false;
  const { parent } = node;
  return (
    ts.isElementAccessExpression(parent) ||
    (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InKeyword)
  );
}

/** Whether the compiler drops a node and all that is in it. */
function isTypeSyntax(node: ts.Node): boolean {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return true;
  return (
    (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) || hasModifier(node, ts.SyntaxKind.DeclareKeyword)
  );
}

/** The names in a file's running code, its imports and its exports. */
const namesOfFile = oncePer((file: ts.SourceFile): ReadonlyMap<string, readonly Name[]> => {
  const names = new Map<string, Name[]>();
  // Not recursive: generated code can nest deeper than the stack.
  const pending: ts.Node[] = [file];
  for (const node of pending) {
    if (isName(node)) memo(names, node.text, () => []).push(node);
    else if (!isTypeSyntax(node)) ts.forEachChild(node, (child) => void pending.push(child));
  }
  return names;
});

export function occurrencesIn(file: ts.SourceFile, name: string): readonly Name[] {
  return file.text.includes(name) ? (namesOfFile(file).get(name) ?? []) : [];
}

/** Every place where the project's code spells a name outside a type. */
export function occurrencesOf(compiler: Compiler, name: string): Name[] {
  return ownFilesOf(compiler).flatMap((file) => (file.isDeclarationFile ? [] : occurrencesIn(file, name)));
}

/** What a name stands for, with imports and exports looked through. */
export function symbolOfName({ checker }: Compiler, name: ts.Node): ts.Symbol | undefined {
  const { parent } = name;
  const symbol = ts.isShorthandPropertyAssignment(parent)
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(name);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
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

/** Whether a name only passes something on under a name, as an import or an export does. */
export function isLink({ parent }: ts.Node): boolean {
  const isImport = ts.isImportSpecifier(parent) || ts.isImportClause(parent) || ts.isNamespaceImport(parent);
  return (
    isImport || ts.isExportSpecifier(parent) || ts.isExportAssignment(parent) || ts.isImportEqualsDeclaration(parent)
  );
}

const defaultImportNames = oncePer((compiler: Compiler): readonly string[] =>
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
  const isExported = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0;
  return isExported || !ts.isExternalModule(declaration.getSourceFile());
}

export interface References {
  /** The names through which running code reads or writes it. */
  readonly uses: readonly ts.Node[];
  /** The imports and exports that pass it on. */
  readonly links: readonly ts.Node[];
}

function findReferences(compiler: Compiler, declaration: ts.Declaration, name: Name): References {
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
      if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) spellings.add(parent.name.text);
      if (isDefaultExport(parent)) for (const imported of defaultImportNames(compiler)) spellings.add(imported);
    }
  }
  return { uses: found.filter((node) => !isLink(node)), links: found.filter(isLink) };
}

const knownReferences = oncePer<Compiler, Map<ts.Declaration, References>>(() => new Map());

/** Where the project's code refers to a declaration, under any name. */
export function referencesTo(compiler: Compiler, declaration: ts.Declaration): References {
  const name = ts.getNameOfDeclaration(declaration);
  if (!name || !(ts.isIdentifier(name) || ts.isPrivateIdentifier(name) || ts.isStringLiteralLike(name)))
    return { uses: [], links: [] };
  return memo(knownReferences(compiler), declaration, () => findReferences(compiler, declaration, name));
}

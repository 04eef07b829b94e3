// What a file declares at its top level, and what it exports. This needs no checker, so it serves any file.
import { oncePer } from "../memo.js";
import { emitsCode, hasModifier } from "../program/compiler.js";
import { bindingsOf } from "../program/imports.js";
import { occurrencesIn } from "../program/references.js";
import { findAll, isConstant, isDeclaredName } from "../program/syntax.js";
import { ts, tsutils } from "../typescript.js";

const Kind = ts.SyntaxKind;

export type DeclarationKind = "constEnum" | "type" | "unknown" | "value";

export function kindOf(declaration: ts.Node): DeclarationKind {
  if (ts.isInterfaceDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration)) return "type";
  if (ts.isTypeOnlyImportOrExportDeclaration(declaration)) return "type";
  if (ts.isEnumDeclaration(declaration)) return hasModifier(declaration, Kind.ConstKeyword) ? "constEnum" : "value";
  if (ts.isImportEqualsDeclaration(declaration)) return "unknown";
  if (!ts.isModuleDeclaration(declaration)) return "value";
  const { body } = declaration;
  const kinds = !body ? [] : ts.isModuleBlock(body) ? body.statements.map(kindOf) : [kindOf(body)];
  if (kinds.includes("constEnum") || kinds.includes("unknown")) return "unknown";
  return kinds.includes("value") ? "value" : "type";
}

type Declaration = ts.Node & { readonly name?: ts.Node };

function variablesIn(declaration: ts.VariableDeclaration): Declaration[] {
  return ts.isIdentifier(declaration.name)
    ? [declaration]
    : findAll(declaration.name, ts.isBindingElement, ts.isExpression);
}

function declarationsOf(statement: ts.Statement): Declaration[] {
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations.flatMap(variablesIn);
  return ts.isImportDeclaration(statement) ? bindingsOf(statement) : [statement];
}

/** Of declarations that merge, the first that is a value makes it. */
function add(declarations: Map<string, ts.Node>, name: string, declaration: ts.Node): void {
  const known = declarations.get(name);
  if (!known || kindOf(known) === "type") declarations.set(name, declaration);
}

function nameOf({ name }: Declaration): string | undefined {
  return name && ts.isIdentifier(name) ? name.text : undefined;
}

/** The declarations and imports of a file, or of a namespace's block. */
export const declarationsIn = oncePer((scope: ts.ModuleBlock | ts.SourceFile): ReadonlyMap<string, ts.Node> => {
  const declarations = new Map<string, ts.Node>();
  for (const declaration of scope.statements.flatMap(declarationsOf)) {
    const name = nameOf(declaration);
    if (name !== undefined) add(declarations, name, declaration);
  }
  return declarations;
});

/** Each name that a file exports without `export *`: its declaration, its import, or its re-export. */
export const exportsIn = oncePer((file: ts.SourceFile): ReadonlyMap<string, ts.Node> => {
  const exports = new Map<string, ts.Node>();
  for (const statement of file.statements) {
    const clause = ts.isExportDeclaration(statement) ? statement.exportClause : undefined;
    if (clause && ts.isNamespaceExport(clause)) add(exports, clause.name.text, clause);
    else if (clause) {
      for (const element of clause.elements) {
        const isLocal = !clause.parent.moduleSpecifier && kindOf(element) !== "type";
        const local = isLocal ? declarationsIn(file).get((element.propertyName ?? element.name).text) : undefined;
        add(exports, element.name.text, local ?? element);
      }
    } else if (ts.isExportAssignment(statement)) {
      if (!statement.isExportEquals) add(exports, "default", statement);
    } else if (hasModifier(statement, Kind.DefaultKeyword)) add(exports, "default", statement);
    else if (hasModifier(statement, Kind.ExportKeyword)) {
      for (const name of declarationsOf(statement).flatMap((one) => nameOf(one) ?? []))
        add(exports, name, declarationsIn(file).get(name) ?? statement);
    }
  }
  return exports;
});

export function isVariable(node: ts.Node): node is ts.BindingElement | ts.VariableDeclaration {
  return ts.isVariableDeclaration(node) || ts.isBindingElement(node);
}

function isVar(node: ts.Node): boolean {
  return isVariable(node) && (ts.getCombinedNodeFlags(node) & ts.NodeFlags.BlockScoped) === 0;
}

/** Whether a declaration's value is missing until it runs. A function is hoisted, and a `var` may be set earlier. */
export function isInitializedInPlace(declaration: ts.Node): boolean {
  const isInitialized =
    (isVariable(declaration) && !isVar(declaration)) ||
    ts.isClassDeclaration(declaration) ||
    ts.isEnumDeclaration(declaration) ||
    ts.isModuleDeclaration(declaration) ||
    ts.isExportAssignment(declaration);
  return isInitialized && emitsCode(declaration);
}

export function isReassignable(declaration: ts.Node): boolean {
  return isVariable(declaration) && !isConstant(declaration);
}

/** The node in which a declaration's name is visible. None for a member or a property. */
function scopeOf(declaration: ts.Node): ts.Node | undefined {
  if (ts.isFunctionExpression(declaration) || ts.isClassExpression(declaration)) return declaration;
  const holdsVar = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) || ts.isSourceFile(node) || ts.isModuleBlock(node);
  const holdsName = (node: ts.Node): boolean =>
    holdsVar(node) ||
    (tsutils.isBlockLike(node) && !ts.isCaseOrDefaultClause(node)) ||
    ts.isCaseBlock(node) ||
    ts.isCatchClause(node) ||
    ts.isIterationStatement(node, false);
  if (ts.isEnumMember(declaration) || ts.isTypeParameterDeclaration(declaration)) return declaration.parent;
  const isLocal = isVariable(declaration) || ts.isParameter(declaration) || ts.isStatement(declaration);
  const isHoisted = isVar(declaration) && !ts.isCatchClause(declaration.parent);
  return isLocal ? ts.findAncestor(declaration.parent, isHoisted ? holdsVar : holdsName) : undefined;
}

/** The scopes inside a file that declare a name. */
const innerScopesOf = oncePer((occurrences: readonly ts.Node[]): readonly ts.Node[] =>
  occurrences
    .filter(isDeclaredName)
    .flatMap(({ parent }) => scopeOf(parent) ?? [])
    .filter((scope) => !ts.isSourceFile(scope)),
);

/** The innermost scope around a name that declares it, or else its file. */
export function scopeOfName(name: ts.Identifier): ts.Node {
  const file = name.getSourceFile();
  const scopes = innerScopesOf(occurrencesIn(file, name.text));
  if (scopes.length === 0) return file;
  // A parameter's decorator is evaluated outside its function.
  const decorated = ts.findAncestor(name, ts.isDecorator)?.parent;
  const outside = decorated && (ts.isParameter(decorated) ? decorated.parent : decorated);
  return ts.findAncestor(name, (node) => node !== outside && scopes.includes(node)) ?? file;
}

const WORD = /[\w$\u00c0-\uffff]+/g;

/**
 * Whether a file's text names one of its own values above its declaration. If not, only an import cycle can cause an
 * early read, since a call of a function further down would name it too. This is much quicker than a walk of the tree.
 */
export function mayLookAhead(file: ts.SourceFile): boolean {
  if (file.statements.some(ts.isModuleDeclaration)) return true;
  const declarations = declarationsIn(file);
  for (const { 0: word, index } of file.text.matchAll(WORD)) {
    const declaration: Declaration | undefined = declarations.get(word);
    if (!declaration || index >= (isVariable(declaration) ? declaration.end : declaration.pos)) continue;
    if (index + word.length !== declaration.name?.end && kindOf(declaration) === "value") return true;
  }
  return false;
}

import { AST_NODE_TYPES as T, type ParserServices, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { memo, oncePer } from "../memo.js";
import type { Compiler } from "../program/compiler.js";
import { findVariable, isErased } from "../syntax/expressions.js";
import { isTemplateMark, statementsOf, templateReadsIn } from "../syntax/templates.js";
import { ts } from "../typescript.js";
import type { Kind } from "./kinds.js";
import { type Route, routeOfSymbol } from "./routes.js";
import { mayLeadToDeclared, targetOf } from "./symbols.js";
import type { Declared } from "./values.js";

/** The name or dynamic import that a chain of reads begins with. */
export interface Root {
  /** The import that binds it, if one does. */
  readonly binding?: TSESTree.Node;
  /** Set for a parameter or variable that is only typed as the enum, and may hold anything like it. */
  readonly isOnlyTyped?: boolean;
  routeTo(names: readonly string[]): Route | undefined;
}

export interface Start {
  readonly node: TSESTree.Node;
  readonly symbol: ts.Symbol;
  readonly root: Root;
  /** Whether the node receives the value, as the parameter of `import().then()` does. */
  readonly isPattern?: boolean;
}

type Origin = Pick<Start, "root" | "symbol">;

const TYPE_POSITIONS = new Set([
  T.TSImportEqualsDeclaration,
  T.TSQualifiedName,
  T.TSTypeQuery,
  T.TSTypeReference,
  T.TSTypePredicate,
]);
const MAY_DECLARE_ONE = new Set<string>(["ImportBinding", "TSEnumName", "TSModuleName"]);

export function isRunTimeRead(reference: TSESLint.Scope.Reference): boolean {
  const { parent } = reference.identifier;
  if (!reference.isRead() || !reference.isValueReference || TYPE_POSITIONS.has(parent.type)) return false;
  return parent.type !== T.ExportSpecifier || (parent.exportKind !== "type" && parent.parent.exportKind !== "type");
}

function isCalled({ identifier }: TSESLint.Scope.Reference): boolean {
  const { parent } = identifier;
  return (parent.type === T.CallExpression || parent.type === T.NewExpression) && parent.callee === identifier;
}

export function cachedRoutes(find: (names: readonly string[]) => Route | undefined): Root["routeTo"] {
  const routes = new Map<string, Route | undefined>();
  return (names) => memo(routes, JSON.stringify(names), () => find(names));
}

function isTypeOnlyImport(node: TSESTree.Node | undefined): boolean {
  return [node, node?.parent].some((part) => part && "importKind" in part && part.importKind === "type");
}

const importTargets = oncePer<Compiler, Map<string, ts.Symbol | undefined>>(() => new Map());

/** A folder's files mostly import the same few names, and the compiler would resolve each again for every file. */
function onceForImport(compiler: Compiler, node: ts.Node, find: () => ts.Symbol | undefined): ts.Symbol | undefined {
  const isNamed = ts.isImportSpecifier(node);
  const clause = isNamed ? node.parent.parent : node;
  const specifier = ts.isImportClause(clause) ? clause.parent.moduleSpecifier : undefined;
  if (!specifier || !ts.isStringLiteral(specifier)) return find();
  const name = isNamed ? (node.propertyName ?? node.name).text : "default";
  const { fileName, impliedNodeFormat } = node.getSourceFile();
  const folder = fileName.slice(0, fileName.lastIndexOf("/"));
  return memo(importTargets(compiler), [folder, impliedNodeFormat, specifier.text, name].join("\0"), find);
}

/** What a name stands for, if a declared value may be in or under it. */
function originOf(
  compiler: Compiler,
  services: ParserServices,
  name: TSESTree.Node,
  binding?: TSESTree.Node,
): Origin | undefined {
  const node = services.esTreeNodeToTSNodeMap.get(name) as ts.Node | undefined;
  if (!node) return undefined;
  const { checker } = compiler;
  const ownSymbol = (): ts.Symbol | undefined =>
    ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
  const symbol = onceForImport(compiler, node.parent, () => {
    const own = ownSymbol();
    const target = own && targetOf(compiler, own);
    return target && mayLeadToDeclared(target) ? target : undefined;
  });
  const findRoute = (names: readonly string[]): Route | undefined => {
    const own = ownSymbol();
    return own && routeOfSymbol(compiler, own, names);
  };
  return symbol && { symbol, root: { binding, routeTo: cachedRoutes(findRoute) } };
}

function originOfVariable(
  compiler: Compiler,
  services: ParserServices,
  { defs }: TSESLint.Scope.Variable,
): Origin | undefined {
  const definition = defs.find(({ type }) => MAY_DECLARE_ONE.has(type));
  if (!definition) return undefined;
  const binding = (definition.type as string) === "ImportBinding" ? definition.node : undefined;
  return isTypeOnlyImport(binding) ? undefined : originOf(compiler, services, definition.name, binding);
}

/** `e` in `(e: typeof Enum) => e[0]`. */
function originOfAnnotation(
  compiler: Compiler,
  services: ParserServices,
  { identifiers: [name] }: TSESLint.Scope.Variable,
): Origin | undefined {
  const type = name?.typeAnnotation?.typeAnnotation;
  if (type?.type !== T.TSTypeQuery || type.exprName.type === T.TSImportType) return undefined;
  const origin = originOf(
    compiler,
    services,
    type.exprName.type === T.TSQualifiedName ? type.exprName.right : type.exprName,
  );
  return origin && origin.symbol.flags & ts.SymbolFlags.ConstEnum
    ? { ...origin, root: { ...origin.root, isOnlyTyped: true } }
    : undefined;
}

/** `console`, `Promise` and the like, which nearly every file names. */
const plainGlobals = oncePer<Compiler, Set<string>>(() => new Set());

function originOfGlobal(
  compiler: Compiler,
  services: ParserServices,
  name: TSESLint.Scope.Reference["identifier"],
  isInNamespace: boolean,
): Origin | undefined {
  if (!isInNamespace && plainGlobals(compiler).has(name.name)) return undefined;
  const origin = originOf(compiler, services, name);
  // Nothing is known of what a global variable holds, whatever its type.
  if (origin && origin.symbol.flags & (ts.SymbolFlags.Enum | ts.SymbolFlags.ValueModule)) return origin;
  if (!isInNamespace) plainGlobals(compiler).add(name.name);
  return undefined;
}

function namedStarts(
  kind: Kind<Declared>,
  compiler: Compiler,
  sourceCode: TSESLint.SourceCode,
  services: ParserServices,
): Start[] {
  const starts: Start[] = [];
  const variables = new Map<TSESLint.Scope.Variable, Origin | undefined>();
  const globals = new Map<TSESTree.Node | undefined, Map<string, Origin | undefined>>();
  for (const scope of sourceCode.scopeManager?.scopes ?? []) {
    const namespace = namespaceAround(scope);
    for (const reference of scope.references) {
      const { identifier: node, resolved } = reference;
      if (
        !isRunTimeRead(reference) ||
        isTemplateMark(reference) ||
        (!kind.isCallable && isCalled(reference)) ||
        node.name === "undefined"
      )
        continue;
      if (!kind.includesGlobals && !resolved?.defs.length) continue;
      const origin = resolved?.defs.length
        ? memo(
            variables,
            resolved,
            () => originOfVariable(compiler, services, resolved) ?? originOfAnnotation(compiler, services, resolved),
          )
        : memo(
            memo(globals, namespace, () => new Map<string, Origin | undefined>()),
            node.name,
            () => originOfGlobal(compiler, services, node, namespace !== undefined),
          );
      if (origin) starts.push({ node, ...origin });
    }
  }
  for (const node of templateReadsIn(sourceCode)) {
    const variable = findVariable(sourceCode, sourceCode.ast, node.name);
    const origin = variable && memo(variables, variable, () => originOfVariable(compiler, services, variable));
    if (origin) starts.push({ node, ...origin });
  }
  return starts;
}

/** Inside a namespace, a name that the file does not declare may come from another of its blocks. */
function namespaceAround(scope: TSESLint.Scope.Scope | null): TSESTree.Node | undefined {
  if (!scope) return undefined;
  return scope.block.type === T.TSModuleDeclaration ? scope.block : namespaceAround(scope.upper);
}

function reExportStarts(compiler: Compiler, { ast }: TSESLint.SourceCode, services: ParserServices): Start[] {
  return statementsOf(ast).flatMap((statement) => {
    if (statement.type !== T.ExportNamedDeclaration || !statement.source || statement.exportKind === "type") return [];
    return statement.specifiers.flatMap((specifier) => {
      const origin =
        specifier.exportKind === "type" ? undefined : originOf(compiler, services, specifier.exported, specifier);
      return origin ? [{ node: specifier.local, ...origin }] : [];
    });
  });
}

/** The names in a file from which a declared value can be reached. Found from scopes, so most code is never looked at. */
export function staticStartsIn(
  kind: Kind<Declared>,
  compiler: Compiler,
  sourceCode: TSESLint.SourceCode,
  services: ParserServices,
): Start[] {
  return [...namedStarts(kind, compiler, sourceCode, services), ...reExportStarts(compiler, sourceCode, services)];
}

export interface UnreadImport extends Origin {
  readonly specifier: TSESTree.ImportDefaultSpecifier | TSESTree.ImportSpecifier;
}

/** Imports that are not marked `type`, though no running code reads them. */
export function unreadImportsIn(
  compiler: Compiler,
  sourceCode: TSESLint.SourceCode,
  services: ParserServices,
): UnreadImport[] {
  return statementsOf(sourceCode.ast)
    .flatMap((statement) => (statement.type === T.ImportDeclaration ? statement.specifiers : []))
    .flatMap((specifier) => {
      if (specifier.type === T.ImportNamespaceSpecifier || isTypeOnlyImport(specifier)) return [];
      const references = sourceCode.getDeclaredVariables(specifier).flatMap((variable) => variable.references);
      const isRead = (reference: TSESLint.Scope.Reference): boolean =>
        isRunTimeRead(reference) && !isErased(reference.identifier);
      const origin = references.some(isRead) ? undefined : originOf(compiler, services, specifier.local, specifier);
      return origin ? [{ ...origin, specifier }] : [];
    });
}

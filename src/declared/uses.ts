import { LIMITS } from "../limits.js";
import { memo } from "../memo.js";
import type { Compiler } from "../program/compiler.js";
import { ownSymbolOf, readsOfLocal } from "../program/references.js";
import {
  hasDefaultValue,
  hasOperator,
  isAccess,
  isAssignedTo,
  isCallee,
  isDeclaredName,
  isTypeCast,
  keyText,
  withWrappers,
} from "../program/syntax.js";
import { ts } from "../typescript.js";
import { constantValueOf } from "./constants.js";
import type { DeclaredEnum } from "./enums.js";
import type { Kind } from "./kinds.js";
import type { RootBinding } from "./origins.js";
import { isWholeModule } from "./routes.js";
import type { Start } from "./starts.js";
import { enumIn } from "./symbols.js";
import type { Declared } from "./values.js";

export interface MemberRead {
  readonly name: string;
  /** The name as written. */
  readonly key: ts.Node;
  /** The access, or the element of a pattern. */
  readonly node: ts.Node;
}

/** What the code does with the value. */
type Role =
  | { readonly kind: "member"; readonly member: MemberRead }
  | { readonly kind: "index"; readonly access: ts.ElementAccessExpression }
  | { readonly kind: "destructure"; readonly members: readonly MemberRead[] }
  /** Bound to a variable, whose reads are listed as uses too. */
  | { readonly kind: "alias"; readonly variable: ts.Declaration; readonly isRead: boolean }
  | { readonly kind: "export" }
  | { readonly kind: "value" };

/** How the code got to a value. */
interface SpelledPath {
  readonly root: RootBinding;
  /** The properties read since the root. */
  readonly names: readonly string[];
  /** The access path as it is written here, which after an alias is shorter. */
  readonly spelled: readonly string[];
  readonly isBehindCast: boolean;
  readonly isThroughAlias: boolean;
}

/** A place where running code has a declared value in hand. */
export interface Use<D extends Declared> extends SpelledPath {
  readonly declared: D;
  /** The expression that gives the value, or the part of a pattern or export that names it. */
  readonly node: ts.Node;
  /** Its name within that. */
  readonly nameNode: ts.Node;
  readonly role: Role;
  /** Whether the code calls, constructs or extends it. */
  readonly isCalled: boolean;
  /** Whether its spelling names the enum's type too, which that of a property that holds it does not. */
  readonly isNamedAsType: boolean;
}

export type EnumUse = Use<DeclaredEnum>;

type Site = Pick<EnumUse, "nameNode" | "node">;

type Pattern = ts.ObjectBindingPattern | ts.ObjectLiteralExpression;

function membersIn(pattern: Pattern): MemberRead[] {
  const elements = ts.isObjectBindingPattern(pattern) ? pattern.elements : pattern.properties;
  return [...elements].flatMap((node) => {
    const isRest = ts.isBindingElement(node) && node.dotDotDotToken !== undefined;
    const written = ts.isBindingElement(node) ? (node.propertyName ?? node.name) : node.name;
    const key = written && ts.isComputedPropertyName(written) ? written.expression : written;
    const isPlain = key && (key === written || ts.isStringLiteralLike(key));
    const name = isPlain && !isRest ? keyText(key) : undefined;
    return key && name !== undefined ? [{ name, key, node }] : [];
  });
}

/** The variable or pattern that a declaration, or an element of a pattern, puts its value in. */
function receiverIn(node: ts.Node): ts.Node | undefined {
  return ts.isPropertyAssignment(node) ? node.initializer : (node as ts.NamedDeclaration).name;
}

/** What receives an expression that initializes a variable or is assigned. */
function receiverOf(value: ts.Node): ts.Node | undefined {
  const { parent } = value;
  if (ts.isVariableDeclaration(parent) && parent.initializer === value) return parent.name;
  const isAssigned = hasOperator(parent, ts.SyntaxKind.EqualsToken) && parent.right === value;
  return isAssigned && ts.isExpressionStatement(withWrappers(parent).parent) ? parent.left : undefined;
}

function roleOf(value: ts.Node): Role {
  const { parent } = value;
  if (isAccess(parent) && parent.expression === value) {
    const key = ts.isPropertyAccessExpression(parent) ? parent.name : parent.argumentExpression;
    if (ts.isPropertyAccessExpression(parent) || ts.isStringLiteralLike(key))
      return { kind: "member", member: { name: keyText(key) ?? "", key, node: parent } };
    return { kind: "index", access: parent };
  }
  return { kind: ts.isExportSpecifier(parent) || ts.isExportAssignment(parent) ? "export" : "value" };
}

/** The member that an index reads, if code fixes its value. */
export function fixedReadOf(compiler: Compiler, access: ts.ElementAccessExpression): MemberRead | undefined {
  const name = constantValueOf(compiler, access.argumentExpression);
  return typeof name === "string" ? { name, key: access.argumentExpression, node: access } : undefined;
}

class UseFinder<D extends Declared> {
  readonly uses: Use<D>[] = [];
  readonly #members = new Map<ts.Symbol, Map<string, ts.Symbol | undefined>>();
  readonly #followed = new Set<ts.Node>();
  #aliasDepth = 0;

  constructor(
    private readonly compiler: Compiler,
    private readonly kind: Kind<D>,
  ) {}

  start({ node, origin }: Start): void {
    const found = this.kind.mayBeCalled || !isCallee(node) ? origin() : undefined;
    if (!found) return;
    const { symbol, root } = found;
    const spelled = [ts.isIdentifier(node) ? node.text : ""];
    const path = { root, names: [], spelled, isBehindCast: false, isThroughAlias: false };
    if (ts.isParameter(node) || ts.isBindingElement(node))
      this.#bind(node.name, symbol, path, { node, nameNode: node });
    else this.#follow({ node, nameNode: node }, symbol, path);
  }

  #step(owner: ts.Symbol, name: string, path: SpelledPath): [ts.Symbol, SpelledPath] | undefined {
    const known = memo(this.#members, owner, () => new Map<string, ts.Symbol | undefined>());
    // Node gives CommonJS exports as `default`, which their declarations do not list.
    const isSyntheticDefault =
      name === "default" && path.names.length === 0 && !enumIn(this.compiler, owner)?.members.has(name);
    const isModule = (): boolean => isWholeModule(path.root.routeTo(path.names));
    const member = memo(known, name, () => this.kind.memberOf(this.compiler, owner, name, isModule));
    const symbol = member ?? (isSyntheticDefault ? owner : undefined);
    return symbol && [symbol, { ...path, names: [...path.names, name], spelled: [...path.spelled, name] }];
  }

  #record({ node, nameNode }: Site, symbol: ts.Symbol, path: SpelledPath, role: Role): void {
    const declared = this.kind.heldBy(this.compiler, symbol);
    if (!declared) return;
    // Spelled out, as spreading objects took longer than finding the use.
    const { root, names, spelled, isBehindCast, isThroughAlias } = path;
    const isCalled = isCallee(node);
    const isNamedAsType = declared.symbol === symbol;
    this.uses.push({
      declared,
      node,
      nameNode,
      role,
      isCalled,
      isNamedAsType,
      root,
      names,
      spelled,
      isBehindCast,
      isThroughAlias,
    });
  }

  #follow(site: Site, symbol: ts.Symbol, before: SpelledPath): void {
    const value = withWrappers(site.node);
    let path = before;
    for (let wrapped = site.node; wrapped !== value; wrapped = wrapped.parent)
      if (isTypeCast(wrapped.parent)) path = { ...path, isBehindCast: true };
    const receiver = receiverOf(value);
    if (receiver) {
      this.#bind(receiver, symbol, path, site);
      return;
    }
    const role = roleOf(value);
    this.#record(site, symbol, path, role);
    const read =
      role.kind === "index" ? fixedReadOf(this.compiler, role.access) : role.kind === "member" && role.member;
    const next = read && this.#step(symbol, read.name, path);
    if (next) this.#follow({ node: read.node, nameNode: read.key }, ...next);
  }

  #bind(receiver: ts.Node, symbol: ts.Symbol, path: SpelledPath, site: Site): void {
    if (!ts.isObjectBindingPattern(receiver) && !ts.isObjectLiteralExpression(receiver)) {
      this.#alias(receiver, symbol, path, site);
      return;
    }
    const members = membersIn(receiver);
    this.#record(site, symbol, path, { kind: "destructure", members });
    // With a default value it may be something else.
    for (const { name, key, node } of members.filter((member) => !hasDefaultValue(member.node))) {
      const next = this.#step(symbol, name, path);
      const inner = receiverIn(node);
      if (next && inner) this.#bind(inner, ...next, { node, nameNode: key });
    }
  }

  #alias(name: ts.Node, symbol: ts.Symbol, path: SpelledPath, site: Site): void {
    const variable = ts.isIdentifier(name) ? variableSetOnlyAt(this.compiler, name) : undefined;
    if (!variable || this.#followed.has(variable) || this.#aliasDepth >= LIMITS.aliasChain) {
      this.#record(site, symbol, path, { kind: "value" });
      return;
    }
    this.#followed.add(variable);
    const reads = readsOfLocal(this.compiler, variable.name).filter((read) => read !== name);
    this.#record(site, symbol, path, { kind: "alias", variable, isRead: reads.length > 0 });
    const aliased = { ...path, spelled: [variable.name.text], isThroughAlias: true };
    this.#aliasDepth++;
    for (const node of reads) this.#follow({ node, nameNode: node }, symbol, aliased);
    this.#aliasDepth--;
  }
}

type BoundVariable = ts.Declaration & { readonly name: ts.Identifier };

/** The variable of this file that gets its value at one name and nowhere else. */
function variableSetOnlyAt(compiler: Compiler, name: ts.Identifier): BoundVariable | undefined {
  const declaration = isDeclaredName(name) ? name.parent : ownSymbolOf(compiler, name)?.valueDeclaration;
  if (declaration?.getSourceFile() !== name.getSourceFile()) return undefined;
  const isBlank =
    ts.isVariableDeclaration(declaration) && !declaration.initializer && ts.isIdentifier(declaration.name);
  if (!isDeclaredName(name) && !isBlank) return undefined;
  const variable = declaration as BoundVariable;
  const isSetElsewhere = readsOfLocal(compiler, variable.name).some((read) => read !== name && isAssignedTo(read));
  return isSetElsewhere ? undefined : variable;
}

/** Every use of one kind of declared value that some starts lead to. An owner comes before its members. */
export function findUses<D extends Declared>(compiler: Compiler, kind: Kind<D>, starts: readonly Start[]): Use<D>[] {
  const finder = new UseFinder(compiler, kind);
  for (const start of starts) finder.start(start);
  return finder.uses;
}

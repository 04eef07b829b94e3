import { AST_NODE_TYPES as T, type ParserServices, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { memo } from "../memo.js";
import type { Compiler } from "../program/compiler.js";
import { findVariable, isCast, isErased, keyName, outermost } from "../syntax/expressions.js";
import { isTemplateMark, templateReadsIn } from "../syntax/templates.js";
import type { ts } from "../typescript.js";
import { dynamicStartsIn } from "./dynamic-starts.js";
import type { DeclaredEnum } from "./enums.js";
import type { Kind } from "./kinds.js";
import { isWholeModule } from "./routes.js";
import { type Root, type Start, isRunTimeRead, staticStartsIn } from "./starts.js";
import type { Declared } from "./values.js";

export interface MemberRead {
  readonly name: string;
  /** The name as written. */
  readonly key: TSESTree.Node;
  /** The access, or the property of a pattern. */
  readonly node: TSESTree.Node;
}

/** What the code does with the value. */
type Role =
  | { readonly kind: "member"; readonly member: MemberRead }
  | { readonly kind: "index"; readonly access: TSESTree.MemberExpression }
  | { readonly kind: "destructure"; readonly members: readonly MemberRead[] }
  /** Bound to a name, whose own uses are listed too. */
  | { readonly kind: "alias"; readonly variable: TSESLint.Scope.Variable }
  | { readonly kind: "export" }
  | { readonly kind: "value" };

/** How the code got to a value. */
interface Trail {
  readonly root: Root;
  /** The properties read since the root. */
  readonly names: readonly string[];
  /** The same as it is written here, which after an alias is shorter. */
  readonly spelled: readonly string[];
  readonly isBehindCast: boolean;
  readonly isThroughAlias: boolean;
}

/** A place where running code has a declared value in hand. */
export interface Use<D extends Declared> extends Trail {
  readonly declared: D;
  /** The expression that gives the value, or the part of a pattern or export that names it. */
  readonly node: TSESTree.Node;
  /** Its name within that. */
  readonly nameNode: TSESTree.Node;
  readonly role: Role;
  /** Whether its spelling names the enum's type too, which that of a property that holds it does not. */
  readonly isNamedAsType: boolean;
}

export type EnumUse = Use<DeclaredEnum>;

type Place = Pick<EnumUse, "nameNode" | "node">;

function membersIn({ properties }: TSESTree.ObjectPattern): MemberRead[] {
  return properties.flatMap((node) => {
    const name = node.type === T.Property ? keyName(node.key, node.computed) : undefined;
    return node.type === T.Property && name !== undefined ? [{ name, key: node.key, node }] : [];
  });
}

function readOf(object: TSESTree.Node): MemberRead | undefined {
  const node = object.parent;
  if ((node?.type !== T.MemberExpression && node?.type !== T.JSXMemberExpression) || node.object !== object)
    return undefined;
  const name = keyName(node.property, node.type === T.MemberExpression && node.computed);
  return name === undefined ? undefined : { name, key: node.property, node };
}

function patternFor(value: TSESTree.Node): TSESTree.Node | undefined {
  const { parent } = value;
  if (parent?.type === T.VariableDeclarator && parent.init === value) return parent.id;
  return parent?.type === T.AssignmentExpression &&
    parent.right === value &&
    parent.operator === "=" &&
    parent.parent.type === T.ExpressionStatement
    ? parent.left
    : undefined;
}

function roleOf(value: TSESTree.Node): Role {
  const { parent } = value;
  const member = readOf(value);
  if (member) return { kind: "member", member };
  if (parent?.type === T.MemberExpression && parent.object === value) return { kind: "index", access: parent };
  const isExported =
    parent?.type === T.ExportSpecifier ||
    parent?.type === T.ExportDefaultDeclaration ||
    parent?.type === T.TSExportAssignment;
  return { kind: isExported ? "export" : "value" };
}

/** Whether a variable gets its value at this one place and no other. */
function holdsOnly({ defs, references }: TSESLint.Scope.Variable, name: TSESTree.Node): boolean {
  const [definition] = defs;
  const isSetElsewhere = definition?.name !== name && definition?.node.type !== T.VariableDeclarator;
  return !isSetElsewhere && references.every((reference) => !reference.isWrite() || reference.identifier === name);
}

class UseFinder<D extends Declared> {
  readonly uses: Use<D>[] = [];
  readonly #members = new Map<ts.Symbol, Map<string, ts.Symbol | undefined>>();
  readonly #followed = new Set<TSESLint.Scope.Variable>();

  constructor(
    private readonly compiler: Compiler,
    private readonly sourceCode: TSESLint.SourceCode,
    private readonly kind: Kind<D>,
  ) {}

  start({ node, symbol, root, isPattern }: Start): void {
    const spelled = node.type === T.Identifier || node.type === T.JSXIdentifier ? [node.name] : [""];
    const trail = { root, names: [], spelled, isBehindCast: false, isThroughAlias: false };
    if (isPattern) this.#bind(node, symbol, trail, { node, nameNode: node });
    else this.#follow(node, node, symbol, trail);
  }

  #step(owner: ts.Symbol, name: string, trail: Trail): [ts.Symbol, Trail] | undefined {
    const known = memo(this.#members, owner, () => new Map<string, ts.Symbol | undefined>());
    // Node gives CommonJS exports as `default`, which their declarations do not list.
    const isSyntheticDefault = name === "default" && trail.names.length === 0;
    const isModule = (): boolean => isWholeModule(trail.root.routeTo(trail.names));
    const member = memo(known, name, () => this.kind.memberOf(this.compiler, owner, name, isModule));
    const symbol = member ?? (isSyntheticDefault ? owner : undefined);
    return symbol && [symbol, { ...trail, names: [...trail.names, name], spelled: [...trail.spelled, name] }];
  }

  #record(symbol: ts.Symbol, place: Place, trail: Trail, role: Role): void {
    const declared = this.kind.heldBy(this.compiler, symbol);
    if (declared && !isErased(place.node))
      this.uses.push({ ...trail, ...place, declared, role, isNamedAsType: declared.symbol === symbol });
  }

  #follow(node: TSESTree.Node, nameNode: TSESTree.Node, symbol: ts.Symbol, before: Trail): void {
    const value = outermost(node);
    let trail = before;
    for (let wrapper = node; wrapper !== value && wrapper.parent; wrapper = wrapper.parent) {
      if (isCast(wrapper.parent)) trail = { ...trail, isBehindCast: true };
    }
    const pattern = patternFor(value);
    if (pattern) {
      this.#bind(pattern, symbol, trail, { node, nameNode });
      return;
    }
    const read = readOf(value);
    const next = read && this.#step(symbol, read.name, trail);
    if (read && next) this.#follow(read.node, read.key, ...next);
    this.#record(symbol, { node, nameNode }, trail, roleOf(value));
  }

  #bind(pattern: TSESTree.Node, symbol: ts.Symbol, trail: Trail, place: Place): void {
    if (pattern.type === T.ObjectPattern) {
      const members = membersIn(pattern);
      this.#record(symbol, place, trail, { kind: "destructure", members });
      for (const { name, key, node } of members) {
        const next = this.#step(symbol, name, trail);
        if (next && node.type === T.Property) this.#bind(node.value, ...next, { node, nameNode: key });
      }
      return;
    }
    // With a default value it may be something else.
    if (pattern.type === T.AssignmentPattern) return;
    const variable = pattern.type === T.Identifier ? findVariable(this.sourceCode, pattern, pattern.name) : undefined;
    if (!variable || !holdsOnly(variable, pattern) || this.#followed.has(variable)) {
      this.#record(symbol, place, trail, { kind: "value" });
      return;
    }
    this.#followed.add(variable);
    this.#record(symbol, place, trail, { kind: "alias", variable });
    const aliased = { ...trail, spelled: [variable.name], isThroughAlias: true };
    const reads = variable.references.filter((reference) => isRunTimeRead(reference) && !isTemplateMark(reference));
    const inTemplate = variable.references.some(isTemplateMark) ? templateReadsIn(this.sourceCode) : [];
    const names = [
      ...reads.map(({ identifier }) => identifier),
      ...inTemplate.filter(({ name }) => name === variable.name),
    ];
    for (const name of names) this.#follow(name, name, symbol, aliased);
  }
}

export interface LintedFile {
  readonly compiler: Compiler;
  /** What the compiler has for the file. For a component, that is the code that its parser made of it. */
  readonly file: ts.SourceFile;
  readonly sourceCode: TSESLint.SourceCode;
  readonly services: ParserServices;
}

/** Every use of one kind of declared value in a file, in source order. */
export function findUses<D extends Declared>(
  kind: Kind<D>,
  { compiler, file, sourceCode, services }: LintedFile,
): readonly Use<D>[] {
  const finder = new UseFinder(compiler, sourceCode, kind);
  for (const start of staticStartsIn(kind, compiler, sourceCode, services)) finder.start(start);
  for (const start of dynamicStartsIn(compiler, file, sourceCode, services)) finder.start(start);
  return finder.uses.sort(
    ({ node: left }, { node: right }) => left.range[0] - right.range[0] || left.range[1] - right.range[1],
  );
}

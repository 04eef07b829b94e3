// Walks the types that a package exports, to see which enums its users must supply and which they can get at.
import { type DeclaredEnum, enumOfSymbol } from "../../declared/enums.js";
import { exportedValuesOf, isInternal, isPublic } from "../../declared/exports.js";
import { moduleValue } from "../../declared/symbols.js";
import { LIMITS } from "../../limits.js";
import { memo } from "../../memo.js";
import type { Compiler } from "../../program/compiler.js";
import { ts, tsutils } from "../../typescript.js";
import { partsOfType } from "../members/members.js";

/** Whether users write a value, get it as a result or a callback's argument, or find it on an export. */
type Direction = "exported" | "input" | "result";

interface Visit {
  readonly type: ts.Type;
  readonly direction: Direction;
  /** The function or the value that leads here, as users write it. */
  readonly name: string;
  /** How many calls it takes to get from an export to here. */
  readonly calls: number;
  /** Whether it lies within a property of an input. */
  readonly isOption?: boolean;
}

/** What lies further from the exports than the result of one call is mostly the package's inner working. */
const CALLS_TO_PUBLIC_API = 1;

export interface PublicEnums {
  /** For each enum that users must supply, the first function that takes it. */
  readonly needed: ReadonlyMap<DeclaredEnum, string>;
  /** The enums whose object, or one of whose members, is a value that users can get at. */
  readonly offered: ReadonlySet<DeclaredEnum>;
}

/** With a plain string or number beside the members, users can write that. */
function takesPlainValue(others: readonly ts.Type[]): boolean {
  const { Any, NumberLike, StringLike, Unknown } = ts.TypeFlags;
  return others
    .flatMap((part) => tsutils.intersectionConstituents(part))
    .some(({ flags }) => flags & (Any | NumberLike | StringLike | Unknown));
}

function isObjectOrIntersection({ flags }: ts.Type): boolean {
  return (flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0;
}

class PublicTypeWalk {
  readonly needed = new Map<DeclaredEnum, string>();
  readonly offered = new Set<DeclaredEnum>();
  readonly #seen = new Map<ts.ConditionalRoot | ts.Type, Set<Direction>>();
  readonly #outputs: Visit[] = [];
  readonly #inputs: Visit[] = [];

  constructor(
    private readonly compiler: Compiler,
    private readonly isOwn: (node: ts.Node) => boolean,
  ) {}

  addModule(module: ts.Symbol): void {
    const { compiler } = this;
    const whole = moduleValue(compiler, module);
    const values = exportedValuesOf(compiler, whole, true);
    for (const { name, target } of whole === module ? values : [...values, { name: whole.name, target: whole }]) {
      const type = compiler.checker.getTypeOfSymbol(target);
      const shownName =
        name === "default" ? (ts.getNameOfDeclaration(target.valueDeclaration)?.getText() ?? name) : name;
      if (!target.declarations?.some(isInternal)) this.#add({ type, direction: "exported", name: shownName, calls: 0 });
    }
  }

  /** False if there are too many types to tell. */
  run(): boolean {
    // Outputs go first, so that an input which the package itself hands out is known as such.
    for (let next; (next = this.#outputs.shift() ?? this.#inputs.shift());) {
      if (this.#seen.size > LIMITS.publicTypes) return false;
      this.#visit(next);
    }
    return true;
  }

  #add(visit: Visit): void {
    // A conditional type that refers to itself has no end of instances, so one stands for all.
    const identity = tsutils.isConditionalType(visit.type) ? visit.type.root : visit.type;
    const directions = memo(this.#seen, identity, () => new Set());
    if (directions.has(visit.direction)) return;
    directions.add(visit.direction);
    (visit.direction === "input" ? this.#inputs : this.#outputs).push(visit);
  }

  #visit(visit: Visit): void {
    const { members, others } = partsOfType(this.compiler, visit.type);
    // Users can write one of several alternatives without the others.
    const alternatives =
      new Set(members.map(({ declared }) => declared)).size + others.filter(isObjectOrIntersection).length;
    if (visit.direction === "input" && alternatives > 1) return;
    const isNeeded = visit.direction === "input" && visit.calls <= CALLS_TO_PUBLIC_API && !takesPlainValue(others);
    const isConstant = visit.direction === "exported" && visit.calls === 0;
    for (const { declared } of members) {
      if (isNeeded) memo(this.needed, declared, () => visit.name);
      if (isConstant) this.offered.add(declared);
    }
    for (const type of others.flatMap((part) => tsutils.intersectionConstituents(part))) {
      if (type !== visit.type) this.#add({ ...visit, type });
      else if (tsutils.isObjectType(type)) this.#visitObject(type, visit);
    }
  }

  #visitObject(type: ts.ObjectType, visit: Visit): void {
    const { checker } = this.compiler;
    const symbol = type.getSymbol();
    const declared = symbol && enumOfSymbol(this.compiler, symbol);
    const isInput = visit.direction === "input";
    if (declared && !isInput) this.offered.add(declared);
    if (declared || (isInput && this.#seen.get(type)?.has("result"))) return;
    // Users do not write an instance of a class as a literal: they construct it, or get it.
    if (isInput && symbol && symbol.flags & ts.SymbolFlags.Class) {
      this.#add({ ...visit, direction: "exported", calls: visit.calls + 1 });
      return;
    }
    const signatures = [ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) =>
      checker.getSignaturesOfType(type, kind),
    );
    for (const signature of signatures) this.#visitSignature(signature, signatures, visit);
    const isReference = tsutils.isTypeReference(type) && type.target !== type;
    // A generic type is read once, apart from its arguments, since its instances may have no end.
    if (isReference && signatures.length === 0) {
      // A list of objects inside an argument is data, which users load and do not write.
      const isData = (part: ts.Type): boolean =>
        isInput &&
        visit.isOption === true &&
        checker.isArrayType(type) &&
        partsOfType(this.compiler, part).members.length === 0;
      for (const part of [type.target, ...checker.getTypeArguments(type)])
        if (!isData(part)) this.#add({ ...visit, type: part });
    } else if (symbol?.declarations?.some(this.isOwn) || type.objectFlags & ts.ObjectFlags.Mapped)
      this.#visitProperties(type, visit);
  }

  #visitSignature(
    signature: ts.Signature,
    overloads: readonly ts.Signature[],
    { direction, name, calls }: Visit,
  ): void {
    const { checker } = this.compiler;
    const declaration = signature.getDeclaration() as ts.SignatureDeclaration | undefined;
    if (
      declaration &&
      (isInternal(declaration) ||
        tsutils.isModifierFlagSet(declaration, ts.ModifierFlags.NonPublicAccessibilityModifier))
    ) {
      // A class that users cannot construct still has instances.
      this.#add({ type: checker.getReturnTypeOfSignature(signature), direction: "exported", name, calls: calls + 1 });
      return;
    }
    const isCallback = direction === "input";
    const hasPlainOverload = (position: number): boolean =>
      overloads.some((other) => {
        const parameter = other === signature ? undefined : other.getParameters()[position];
        return parameter && takesPlainValue(partsOfType(this.compiler, checker.getTypeOfSymbol(parameter)).others);
      });
    for (const parameter of signature.getParameters().filter((_, position) => !hasPlainOverload(position)))
      this.#add({
        type: checker.getTypeOfSymbol(parameter),
        direction: isCallback ? "result" : "input",
        name,
        calls: isCallback ? calls + 1 : calls,
      });
    this.#add({
      type: checker.getReturnTypeOfSignature(signature),
      direction: isCallback ? "input" : "result",
      name,
      calls: isCallback ? calls : calls + 1,
    });
  }

  #visitProperties(type: ts.Type, { direction, name, calls }: Visit): void {
    const { checker } = this.compiler;
    const symbol = type.getSymbol();
    const isClass = symbol !== undefined && (symbol.flags & ts.SymbolFlags.Class) !== 0;
    const isNamed = symbol !== undefined && (isClass || (symbol.flags & ts.SymbolFlags.Interface) !== 0);
    for (const property of checker.getPropertiesOfType(type)) {
      const declarations = property.declarations ?? [];
      if (
        !declarations.some(this.isOwn) ||
        declarations.some(isInternal) ||
        !isPublic(property) ||
        property.name === "prototype"
      )
        continue;
      this.#add({
        type: checker.getTypeOfSymbol(property),
        direction: isClass ? "exported" : direction,
        name: direction === "input" ? name : `${isNamed ? symbol.name : name}.${property.name}`,
        calls,
        isOption: direction === "input",
      });
    }
    for (const index of checker.getIndexInfosOfType(type)) this.#add({ type: index.type, direction, name, calls });
  }
}

/** Undefined if the exported types are too many to walk. */
export function publicEnumsOf(
  compiler: Compiler,
  modules: readonly ts.Symbol[],
  isOwn: (node: ts.Node) => boolean,
): PublicEnums | undefined {
  const walk = new PublicTypeWalk(compiler, isOwn);
  for (const module of modules) walk.addModule(module);
  return walk.run() ? walk : undefined;
}

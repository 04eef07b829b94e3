export type Literal = string | number | boolean | bigint | null;

/** Everything that an export or a property may hold. Plain data, so it keeps no syntax tree alive. */
export interface Shape {
  readonly literals: Literal[];
  readonly objects: ObjectShape[];
  /** Why it may also hold something else. */
  doubt?: string;
  /** Set on a property that a getter gives. */
  isFromGetter?: boolean;
}

export interface ObjectShape {
  readonly members: Map<string, Shape>;
  /** Why it may have more members. */
  open?: string;
  /** Set for a mere record or the namespace of an ES module, which is certainly no function. */
  readonly isPlain?: boolean;
  /** Set if no code can write to it, as none can to the namespace of an ES module. */
  readonly isFrozen?: boolean;
}

export interface ModuleShape {
  readonly exports: Shape;
  /** The exports if a host had made the globals that the code makes for itself. What is seen in them is not absent. */
  readonly withoutOwnGlobals?: Shape;
  readonly isEsModule: boolean;
  /** Properties of objects that could not be identified, which some function writes to or writes inside. */
  readonly strayWrites: Readonly<Record<"inside" | "to", ReadonlySet<string>>>;
}

/** Two doubts that tell what a module is. */
export const A_PATH = "it is a path";
export const NEVER_LOADS = "it never finishes loading";

export function unknownShape(doubt: string): Shape {
  return { literals: [], objects: [], doubt };
}

export function isEmpty({ literals, objects, doubt }: Shape): boolean {
  return doubt === undefined && objects.length === 0 && literals.length === 0;
}

/** A module with no exports at all stands in for a host's, or for calls that a compiler plugin replaces. */
export function isStub({ objects }: Shape): boolean {
  return objects.every(({ isPlain, members }) => isPlain && [...members.keys()].every((key) => key === "__esModule"));
}

export function merge(shapes: readonly Shape[]): Shape {
  return {
    literals: [...new Set(shapes.flatMap(({ literals }) => literals))],
    objects: [...new Set(shapes.flatMap(({ objects }) => objects))],
    doubt: shapes.find(({ doubt }) => doubt !== undefined)?.doubt,
  };
}

export function memberOf(shape: Shape, name: string, { strayWrites }: ModuleShape): Shape {
  const found: Shape[] = [];
  if (shape.doubt !== undefined) found.push(unknownShape(shape.doubt));
  if (shape.literals.some((literal) => literal !== null)) found.push(unknownShape("it is not an object"));
  for (const { members, open } of shape.objects) {
    const member = members.get(name);
    if (member) found.push(member);
    else if (open !== undefined) found.push(unknownShape(open));
  }
  const member = found.length === 1 && found[0] ? found[0] : merge(found);
  // A name that holds an object is at risk from writes inside it; any other, from writes to it.
  const isWritable = member.isFromGetter === true || shape.objects.some(({ isFrozen }) => !isFrozen);
  const isAtRisk = member.objects.length > 0 ? strayWrites.inside.has(name) : isWritable && strayWrites.to.has(name);
  return isAtRisk
    ? merge([member, unknownShape(`a function that may run later writes a property named ${name}`)])
    : member;
}

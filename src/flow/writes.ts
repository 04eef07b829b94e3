import { constantValueOf } from "../declared/constants.js";
import { receiversOfLoad } from "../declared/dynamic-starts.js";
import { moduleOfFile } from "../declared/exports.js";
import { memberSymbol, moduleValue } from "../declared/symbols.js";
import { memo, oncePer } from "../memo.js";
import {
  builtInName,
  calleeOf,
  declarationsOfExpression,
  isDeclaredByCompiler,
  isInlineFunction,
} from "../program/callees.js";
import { type Compiler, fileOfModule, isAmbient, ownFilesOf } from "../program/compiler.js";
import { runtimeImportsByModule } from "../program/importers.js";
import { bindingsOf } from "../program/imports.js";
import { occurrencesIn, readsOfLocal, readsOfName, referencesTo, symbolOfName } from "../program/references.js";
import {
  expressionOfName,
  findAll,
  isAccess,
  isAssignedTo,
  isConstant,
  isDeclaredName,
  isNewObject,
  isNullish,
  keyText,
  splitEntity,
  withoutWrappers,
  withWrappers,
} from "../program/syntax.js";
import { ts, tsutils } from "../typescript.js";
import { Flow } from "./follow.js";
import { type Place, placeOf, wrapped } from "./places.js";

/** The platform's functions that write to their first argument. All its others only read. */
const MUTATORS = new Set<string | undefined>([
  "Object.assign",
  "Object.defineProperties",
  "Object.defineProperty",
  "Object.setPrototypeOf",
  "Reflect.defineProperty",
  "Reflect.set",
  "Reflect.setPrototypeOf",
]);

const GLOBAL_OBJECTS = ["global", "globalThis", "self", "window"];

/** The property in question. With none, any property. */
type WrittenKey = string | undefined;

/** Whether an expression may be a key, or an object that has it. */
function mayName(compiler: Compiler, expression: ts.Expression, key: WrittenKey): boolean {
  const node = withoutWrappers(expression);
  const constant = constantValueOf(compiler, node);
  if (constant !== undefined) return key === undefined || String(constant) === key;
  const [declaration] = declarationsOfExpression(compiler, node);
  const isVariable = declaration && ts.isVariableDeclaration(declaration) && isConstant(declaration);
  const value = isVariable && declaration.initializer ? withoutWrappers(declaration.initializer) : node;
  if (!ts.isObjectLiteralExpression(value))
    return !isInlineFunction(value) && !tsutils.isBooleanLiteral(value) && !isNullish(value);
  return value.properties.some(({ name }) => [key, undefined].includes(name && keyText(name)) || key === undefined);
}

function isWriteOf(compiler: Compiler, access: ts.Node, key: WrittenKey): boolean {
  if (!isAccess(access) || !isAssignedTo(access)) return false;
  if (ts.isElementAccessExpression(access)) return mayName(compiler, access.argumentExpression, key);
  return key === undefined || access.name.text === key;
}

/** Code that is not followed may write to an argument if it is told the key, or is called for its effects alone. */
function mayBeWrittenBy(compiler: Compiler, call: ts.CallExpression, argument: ts.Node, key: WrittenKey): boolean {
  const later = call.arguments.filter(({ pos }) => pos >= argument.end);
  if (isDeclaredByCompiler(compiler, call.expression)) {
    const isTarget = MUTATORS.has(builtInName(compiler, call.expression)) && call.arguments[0] === argument;
    const takesKey = later[0] && typeof constantValueOf(compiler, later[0]) === "string";
    return isTarget && (takesKey ? later.slice(0, 1) : later).some((one) => mayName(compiler, one, key));
  }
  const isForEffects = ts.isExpressionStatement(call.parent) && calleeOf(compiler, call.expression).kind === "unknown";
  return isForEffects || later.some((one) => mayName(compiler, one, key));
}

/** The call that a node is an argument of. */
function callTaking(node: ts.Node): ts.CallExpression | undefined {
  const { parent } = node;
  return ts.isCallExpression(parent) && parent.expression !== node ? parent : undefined;
}

function writesAt(compiler: Compiler, node: ts.Node, key: WrittenKey): boolean {
  const { parent } = node;
  if (isAccess(parent) && parent.expression === node) return isWriteOf(compiler, parent, key);
  const call = callTaking(node);
  return call !== undefined && mayBeWrittenBy(compiler, call, node, key);
}

function isFreshObject(compiler: Compiler, expression: ts.Expression): boolean {
  const initializers = declarationsOfExpression(compiler, expression).map(
    (one) => (one as ts.VariableDeclaration).initializer,
  );
  const isOwn = (value?: ts.Expression): boolean =>
    isNewObject(value) || (!!value && tsutils.isThisExpression(withoutWrappers(value)));
  return [expression, ...initializers].some(isOwn);
}

/** The expressions that a file writes properties to. */
const writtenObjectsIn = oncePer((file: ts.SourceFile): readonly ts.Expression[] =>
  findAll(file, (node) => (isAccess(node) && isAssignedTo(node)) || ts.isCallExpression(node)).flatMap((node) => {
    if (!ts.isCallExpression(node)) return [(node as ts.AccessExpression).expression];
    const entity = splitEntity(node.expression);
    return entity && MUTATORS.has([entity.head.text, ...entity.names].join(".")) ? node.arguments.slice(0, 1) : [];
  }),
);

/** Whether the project writes a key to some object that it did not just make, which may be one that has escaped. */
function writesToAnyObject(compiler: Compiler, key: WrittenKey): boolean {
  return ownFilesOf(compiler)
    .flatMap((file) => (file.isDeclarationFile ? [] : writtenObjectsIn(file)))
    .some((object) => writesAt(compiler, object, key) && !isFreshObject(compiler, object));
}

/** A dependency that gets an object inside its options, and no callback, has no way to hand it back for a write. */
function isLeftWithDependency(compiler: Compiler, { node, layers }: Place): boolean {
  const call = callTaking(node);
  if (layers.length === 0 || !call) return false;
  return !call.arguments.some(isInlineFunction) && calleeOf(compiler, call.expression).kind === "unknown";
}

/** Whether a use writes a key to the object, or to what a call gives back for it. */
function writesThrough(compiler: Compiler, node: ts.Node, key: WrittenKey): boolean {
  if (writesAt(compiler, node, key)) return true;
  const call = callTaking(node);
  const mayGiveItBack = call !== undefined && !isDeclaredByCompiler(compiler, call.expression);
  return mayGiveItBack && isWriteOf(compiler, withWrappers(call).parent, key);
}

/** A method of the platform may keep an argument in a collection. */
function mayBeKept(compiler: Compiler, node: ts.Node): boolean {
  const callee = callTaking(node)?.expression;
  return callee !== undefined && isDeclaredByCompiler(compiler, callee) && builtInName(compiler, callee) === undefined;
}

/** What becomes of an object, whichever key is in question. */
interface ObjectWrites {
  /** The uses that may write some key to it. */
  readonly writers: readonly ts.Node[];
  readonly hasEscaped: boolean;
}

function follow(compiler: Compiler, starts: readonly Place[]): ObjectWrites {
  const flow = new Flow(compiler, (place) => isLeftWithDependency(compiler, place));
  for (const start of starts) flow.from(start);
  const uses = flow.uses.map(({ node }) => node);
  return {
    writers: uses.filter((node) => writesThrough(compiler, node, undefined)),
    hasEscaped: flow.isLost || uses.some((node) => mayBeKept(compiler, node)),
  };
}

const knownWrites = oncePer<Compiler, Map<object, Map<string, ObjectWrites>>>(() => new Map());

/** Follows an object once, however many of its keys are missing. A component's markup adds uses of its own. */
function writesOf(compiler: Compiler, owner: object, path: string, findStarts: () => Place[]): ObjectWrites {
  const byOwner = knownWrites(compiler);
  return memo(
    memo(byOwner, owner, () => new Map<string, ObjectWrites>()),
    path,
    () => follow(compiler, findStarts()),
  );
}

/** The places that have all of a module in hand. */
export function holdersOf(compiler: Compiler, specifier: ts.StringLiteralLike): ts.Node[] {
  const statement = ts.isExternalModuleReference(specifier.parent) ? specifier.parent.parent : specifier.parent;
  const wholes = bindingsOf(statement).filter((binding) => !ts.isImportSpecifier(binding));
  return [...wholes.flatMap(({ name }) => readsOfLocal(compiler, name)), ...receiversOfLoad(compiler, specifier)];
}

function importsOf(compiler: Compiler, module: ts.Symbol): ts.StringLiteralLike[] {
  const imports = runtimeImportsByModule(compiler);
  const resolved = imports.get(module) ?? [];
  // In TypeScript a `require` has no module, so its text has to tell.
  const texts = new Set(resolved.map(({ text }) => text));
  return [...resolved, ...(imports.get(undefined) ?? []).filter(({ text }) => texts.has(text))];
}

function referencePlacesOf(compiler: Compiler, symbol: ts.Symbol | undefined): Place[] {
  return (symbol?.declarations ?? [])
    .flatMap((declaration) => referencesTo(compiler, declaration).uses)
    .filter((name) => !isDeclaredName(name) || ts.isBindingElement(name.parent))
    .map((name) =>
      placeOf(
        ts.isBindingElement(name.parent) && name.parent.initializer !== name ? name.parent : expressionOfName(name),
      ),
    );
}

/** An object that code reaches from a module, by a path of names. */
export interface Exported {
  readonly module: ts.Symbol;
  readonly path: readonly string[];
}

function placesOfExport(compiler: Compiler, { module, path }: Exported): Place[] {
  const names = path[0] === "default" ? path.slice(1) : path;
  const inside = (node: ts.Node): Place =>
    names.reduceRight((place, property) => wrapped(place, node, { property }), placeOf(node));
  let symbol: ts.Symbol | undefined = moduleValue(compiler, module);
  if (names !== path) symbol = memberSymbol(compiler, symbol, "default") ?? symbol;
  for (const name of names) symbol = symbol && memberSymbol(compiler, symbol, name);
  const holders = importsOf(compiler, module).flatMap((specifier) => holdersOf(compiler, specifier));
  return [...holders.map(inside), ...referencePlacesOf(compiler, symbol)];
}

function mayWrite(compiler: Compiler, { writers, hasEscaped }: ObjectWrites, key: WrittenKey): boolean {
  return writers.some((node) => writesThrough(compiler, node, key)) || (hasEscaped && writesToAnyObject(compiler, key));
}

/** Whether the project may give a key to a module's exports, or to an object among them. */
export function mayWriteToExport(compiler: Compiler, exported: Exported, key: WrittenKey): boolean {
  const file = exported.path.length === 0 ? fileOfModule(exported.module) : undefined;
  // A module's own code may write to `exports`, or replace that.
  const inside = (file ? occurrencesIn(file, "exports") : []).map(expressionOfName);
  if (inside.some(isAssignedTo)) return true;
  const findStarts = (): Place[] => [...placesOfExport(compiler, exported), ...inside.map(placeOf)];
  return mayWrite(compiler, writesOf(compiler, exported.module, JSON.stringify(exported.path), findStarts), key);
}

/** Whether code may write to an enum, a class or a namespace of the project's own. */
export function mayWriteToSymbol(compiler: Compiler, symbol: ts.Symbol, key: WrittenKey): boolean {
  const file = symbol.declarations?.[0]?.getSourceFile();
  const module = file && moduleOfFile(compiler, file);
  const findStarts = (): Place[] => [
    ...referencePlacesOf(compiler, symbol),
    ...(module ? placesOfExport(compiler, { module, path: [symbol.name] }) : []),
  ];
  return mayWrite(compiler, writesOf(compiler, symbol, "", findStarts), key);
}

/** Whether the project may make a global. All code has the global object in reach, so its escaping shows nothing. */
export function mayWriteGlobal(compiler: Compiler, name: string): boolean {
  const readsOfGlobal = (global: string): ts.Node[] =>
    ownFilesOf(compiler)
      .flatMap((file) =>
        file.isDeclarationFile || !file.text.includes(global) ? [] : readsOfName(compiler, file, global),
      )
      .filter((read) => (symbolOfName(compiler, read)?.declarations ?? []).every(isAmbient));
  // A test runner has its own way, such as `stubGlobal("Name", value)`.
  const isStub = ({ arguments: [first, second], expression }: ts.CallExpression): boolean =>
    !!first && !!second && constantValueOf(compiler, first) === name && !isDeclaredByCompiler(compiler, expression);
  const writersOfGlobalObject = (): readonly ts.Node[] =>
    writesOf(compiler, GLOBAL_OBJECTS, "", () => GLOBAL_OBJECTS.flatMap(readsOfGlobal).map(placeOf)).writers;
  return (
    readsOfGlobal(name).some(isAssignedTo) ||
    writersOfGlobalObject().some((node) => writesThrough(compiler, node, name)) ||
    ownFilesOf(compiler).some((file) => file.text.includes(name) && findAll(file, ts.isCallExpression).some(isStub))
  );
}

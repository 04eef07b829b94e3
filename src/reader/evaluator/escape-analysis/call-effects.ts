import type { CallExpression, Node, ObjectExpression } from "estree";
import { isRelative } from "../../../disk/specifiers.js";
import { LIMITS } from "../../../limits.js";
import type { Format } from "../../../resolve/loader.js";
import { READ_ONLY } from "../builtins/read-only.js";
import { RequireFunction } from "../builtins/require.js";
import { BoundFunction, Closure, Native } from "../heap/functions.js";
import { FUNCTION_PROTOTYPE, HostObject } from "../heap/host.js";
import { HeapObject, type Key, optionsOf, UnknownValue, type Value } from "../heap/values.js";
import type { Unit } from "../heap/world.js";
import { writtenKey } from "../interpreter/literals.js";
import { isCallable } from "../operations/operators.js";
import { FunctionSummary } from "./function-summary.js";
import { markMembersEscaped, objectOf, readMember, readValue, writeMember } from "./heap-access.js";
import {
  ANYTHING,
  markEscaped,
  NONE,
  type Reference,
  type References,
  union,
  unionOver,
  UNTRACKED,
} from "./references.js";

const COMPUTED_SIBLING = new UnknownValue("its package may later load a file whose name is computed");

export interface CallSite {
  readonly caller: FunctionSummary;
  readonly receiver: References;
  readonly args: readonly References[];
  readonly argumentNodes: CallExpression["arguments"];
  readonly constructs: boolean;
  /** Whether the receiver is only the object that the function was read from. */
  readonly isMethodCall?: boolean;
}

function mentionsOwnFolder(node: Node | undefined): boolean {
  switch (node?.type) {
    case "Identifier":
      return node.name === "__dirname";
    case "Literal":
      return typeof node.value === "string" && isRelative(node.value);
    case "TemplateLiteral":
      return isRelative(node.quasis[0]?.value.raw ?? "") || node.expressions.some(mentionsOwnFolder);
    case "BinaryExpression":
      return mentionsOwnFolder(node.left);
    case "CallExpression": {
      // `path.relative(__dirname, file)` leads out of the folder, not into it.
      const name = writtenKey(node.callee.type === "MemberExpression" ? node.callee.property : node.callee);
      const head =
        name === "concat" && node.callee.type === "MemberExpression" ? node.callee.object : node.arguments[0];
      return name !== "relative" && mentionsOwnFolder(head);
    }
    default:
      return false;
  }
}

function literalText(node: Node | undefined): string | undefined {
  if (node?.type === "TemplateLiteral" && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  return node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

/** What a `require` or `import()` in a function that may run later gives. */
export function loadDeferred(
  caller: FunctionSummary,
  from: Unit,
  source: Node | undefined,
  format: Format,
): References {
  const { branches } = from.world;
  const specifier = literalText(source);
  if (specifier === undefined) {
    // Any other computed name is taken for the user's plugin, not a file of the package.
    if (mentionsOwnFolder(source)) from.mayRunUnseenCode(COMPUTED_SIBLING);
    return ANYTHING;
  }
  // Loading now would change the order in which a cycle of modules runs.
  if (caller.effects.deferUntilLoaded(caller) || !from.isAtHand(specifier)) return ANYTHING;
  const exports = branches.maybe(() => from.request(specifier, format));
  return optionsOf(exports).map((one) => (one instanceof HeapObject ? one : UNTRACKED));
}

function writtenKeys({ properties }: ObjectExpression): (string | undefined)[] {
  return properties.map((property) =>
    property.type === "Property" && !property.computed ? writtenKey(property.key) : undefined,
  );
}

const LOCKS = new Set<unknown>([Object.freeze, Object.seal, Object.preventExtensions, Object]);
const COPIES = new Set<unknown>([Object.values, Object.entries]);
const MERGES = new Set<unknown>([Object.assign, Object.defineProperties]);
const DEFINES = new Set<unknown>([Object.defineProperty, Reflect.defineProperty, Reflect.set]);

function callHost({ real }: HostObject, site: CallSite): References {
  const { caller, receiver, args, argumentNodes } = site;
  const [target = NONE, ...others] = args;
  if (LOCKS.has(real)) {
    for (const object of target.map(objectOf))
      if (object && !object.frozen && real !== Object) object.mayBeLocked = true;
    return target;
  }
  if (READ_ONLY.has(real)) return ANYTHING;
  if (real === Reflect.get && args.length < 3) return readMember(caller, target, literalText(argumentNodes[1]));
  if (real === Object.getPrototypeOf || real === Reflect.getPrototypeOf) return readMember(caller, target, "__proto__");
  if (real === Reflect.apply) return applyEffects(target, withoutFirstArgument(site));
  if (real === Reflect.construct) {
    // The third argument gives the instance its methods.
    caller.effects.reachAll(args[2] ?? NONE);
    return applyEffects(target, { ...site, args: [NONE, args[1] ?? NONE], constructs: true });
  }
  if (real === Object.getOwnPropertyDescriptor) markEscaped(readMember(caller, target, literalText(argumentNodes[1])));
  else if (COPIES.has(real)) markMembersEscaped(caller, target);
  else if (MERGES.has(real) || DEFINES.has(real)) {
    const keysIn = (node: Node): (string | undefined)[] =>
      node.type === "ObjectExpression" ? writtenKeys(node) : [undefined];
    const keys = MERGES.has(real) ? argumentNodes.slice(1).flatMap(keysIn) : [literalText(argumentNodes[1])];
    for (const key of keys) writeMember(caller, target, key, argumentNodes[0]);
    for (const source of others) {
      if (real === Object.assign) markMembersEscaped(caller, source);
      else markEscaped(source);
    }
    return union(target, ANYTHING);
  } else for (const references of [receiver, ...args]) markEscaped(references);
  return ANYTHING;
}

function callBound({ captured }: BoundFunction, site: CallSite): References {
  const { caller } = site;
  const [callees = NONE, receiver = NONE, ...given] = captured.map((value) => readValue(caller, value));
  const args = [...given, ...site.args];
  if (callees.every(hasBody))
    return callEffects(callees, { ...site, receiver, args, argumentNodes: [], isMethodCall: false });
  [callees, receiver, ...args].forEach(markEscaped);
  return ANYTHING;
}

function hasBody(callee: Reference): boolean {
  return callee instanceof FunctionSummary || callee instanceof BoundFunction || objectOf(callee) instanceof Closure;
}

function callOne(callee: Reference, site: CallSite): References {
  const { caller, receiver, args, constructs } = site;
  const { effects } = caller;
  if (callee instanceof HostObject) return callHost(callee, site);
  if (callee instanceof RequireFunction) return loadDeferred(caller, callee.module, site.argumentNodes[0], "require");
  if (callee instanceof BoundFunction) return callBound(callee, site);
  const object = objectOf(callee);
  const summary = object instanceof Closure ? effects.functionSummaryOf(object) : callee;
  if (summary instanceof FunctionSummary) {
    if (constructs && object) effects.reach(object);
    const results = summary.call(caller, site.isMethodCall ? effects.holdersOf(receiver) : receiver, args);
    return constructs ? union(results, ANYTHING) : results;
  }
  // Calling a plain object throws. It is only a candidate, as in `Message[name]()`.
  if (!object || object instanceof Native) markEscaped(site.isMethodCall ? [callee] : [callee, ...receiver]);
  args.forEach(markEscaped);
  return ANYTHING;
}

export function callEffects(callees: References, site: CallSite): References {
  return unionOver(callees, (callee) => callOne(callee, site));
}

function withoutFirstArgument(site: CallSite): CallSite {
  return { ...site, args: site.args.slice(1), argumentNodes: site.argumentNodes.slice(1) };
}

function forwardCall(callees: References, site: CallSite): References {
  return callEffects(callees, { ...withoutFirstArgument(site), receiver: site.args[0] ?? NONE, isMethodCall: false });
}

function applyEffects(callees: References, site: CallSite): References {
  const [receiver = NONE, list = NONE] = site.args;
  markMembersEscaped(site.caller, list);
  return forwardCall(callees, { ...site, args: [receiver], argumentNodes: [] });
}

/** The new function is not tracked, so anyone may call it, with `new` too, and take its results. */
function bindEffects(callees: References, site: CallSite): References {
  if (callees.every(hasBody)) {
    site.caller.effects.reachAll(callees);
    markEscaped(forwardCall(callees, site));
  } else [callees, ...site.args].forEach(markEscaped);
  return ANYTHING;
}

/** The methods of every function. They use it without changing it. */
const FUNCTION_METHODS = new Map<Key | undefined, typeof forwardCall>([
  ["call", forwardCall],
  ["apply", applyEffects],
  ["bind", bindEffects],
]);

/** Whether nothing hides a method of `Function.prototype`. */
function inheritsMethod(value: Value, key: Key, depth = 0): boolean {
  if (value === FUNCTION_PROTOTYPE || value instanceof RequireFunction) return true;
  if (!(value instanceof HeapObject) || value.cell(key) || depth > LIMITS.prototypeDepth) return false;
  return optionsOf(value.prototype).every((parent) => inheritsMethod(parent, key, depth + 1));
}

/** `module[name].call(module)` calls `require` as a method, so the module does not escape. */
function withOwnerAsHolder(methods: References, site: CallSite): CallSite {
  const [receiver = NONE, ...rest] = site.args;
  const isOwner = (one: Reference): one is HeapObject =>
    one instanceof HeapObject &&
    [...one.cells.values()].some(({ value }) => value instanceof RequireFunction && methods.includes(value));
  return { ...site, args: [receiver.map((one) => (isOwner(one) ? site.caller.effects.holderOf(one) : one)), ...rest] };
}

/** What `objects[key](…)` may do and give. */
export function methodCallEffects(objects: References, key: Key | undefined, written: CallSite): References {
  const site = key === "call" ? withOwnerAsHolder(objects, written) : written;
  const callMember = (owners: References): References =>
    // Under `new`, `this` is a fresh object, not the one that holds the constructor.
    callEffects(readMember(site.caller, owners, key), {
      ...site,
      receiver: site.constructs ? NONE : owners,
      isMethodCall: true,
    });
  const functionMethod = FUNCTION_METHODS.get(key);
  if (key === undefined || !functionMethod) return callMember(objects);
  return unionOver(objects, (one) => {
    const object = objectOf(one);
    if (one instanceof FunctionSummary || inheritsMethod(object, key)) return functionMethod([one], site);
    return union(callMember([one]), isCallable(object) ? functionMethod([one], site) : NONE);
  });
}

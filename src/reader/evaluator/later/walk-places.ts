import type { MemberExpression, Node, Pattern } from "estree";
import { markVolatile } from "../heap/escape.js";
import { Cell, type Key, MISSING, isPrimitive } from "../heap/values.js";
import { writtenKey } from "../interpreter/literals.js";
import { WRITTEN_LATER, handOnMembers, readHeapCell, readMember, readValue, writeMember } from "./heap-access.js";
import { ANYTHING, NONE, type References, Variable, handOn, union } from "./references.js";
import { LocalScope, type Routine } from "./routine.js";
import { walk } from "./walk-expressions.js";

/** The function whose `this` and `arguments` a routine sees: none if it has already run. */
function ownerOf(routine: Routine): Routine | undefined {
  if (routine.node.type !== "ArrowFunctionExpression") return routine;
  return routine.origin instanceof LocalScope ? ownerOf(routine.origin.routine) : undefined;
}

function readArguments({ routine }: LocalScope): References {
  const owner = ownerOf(routine);
  if (owner) return owner.readAllArguments(routine);
  return routine.heapScope.frame.args?.items.flatMap((value) => readValue(routine, value)) ?? NONE;
}

export function readName(name: string, scope: LocalScope): References {
  const { routine } = scope;
  const variable = scope.find(name);
  if (variable) return variable instanceof Variable ? routine.read(variable) : readHeapCell(routine, variable);
  if (name === "undefined") return NONE;
  if (name !== "arguments") return readMember(routine, [routine.effects.globalObject], name);
  handOn(readArguments(scope));
  return ANYTHING;
}

export function readThis({ routine }: LocalScope): References {
  const owner = ownerOf(routine);
  if (owner) return routine.read(owner.receiver);
  const { effects, heapScope } = routine;
  return effects.holdersOf(readHeapCell(routine, heapScope.frame.receiver));
}

/** A key's name if it is fixed: written out, or held by a variable that loading has set for good. */
export function keyOf(key: Node, computed: boolean, scope: LocalScope): Key | undefined {
  if (!computed || key.type === "Literal") return writtenKey(key);
  walk(key, scope);
  const cell = key.type === "Identifier" ? scope.find(key.name) : undefined;
  if (!(cell instanceof Cell) || cell.volatile || !isPrimitive(cell.value) || cell.value === MISSING) return undefined;
  return typeof cell.value === "symbol" ? cell.value : String(cell.value);
}

function isArguments(node: Node, scope: LocalScope): boolean {
  return node.type === "Identifier" && node.name === "arguments" && !scope.find("arguments");
}

export function walkMember({ object, property, computed }: MemberExpression, scope: LocalScope): References {
  if (!isArguments(object, scope))
    return readMember(scope.routine, walk(object, scope), keyOf(property, computed, scope));
  return keyOf(property, computed, scope) === "length" ? NONE : union(readArguments(scope), ANYTHING);
}

/** Notes that a variable, a member or a pattern may be assigned. */
export function assign(target: Node, value: References, scope: LocalScope): void {
  const { routine } = scope;
  switch (target.type) {
    case "Identifier": {
      const variable = scope.find(target.name);
      if (variable instanceof Variable) variable.add(value);
      else {
        if (variable) markVolatile(variable, WRITTEN_LATER);
        else writeMember(routine, [routine.effects.globalObject], target.name);
        handOn(value);
      }
      break;
    }
    case "MemberExpression": {
      const objects = walk(target.object, scope);
      const key = keyOf(target.property, target.computed, scope);
      writeMember(routine, objects, key, target.object);
      if (key !== "constructor") handOn(value);
      break;
    }
    case "AssignmentPattern":
      assign(target.left, union(value, walk(target.right, scope)), scope);
      break;
    case "ObjectPattern":
      for (const part of target.properties) {
        if (part.type === "Property")
          assign(part.value, readMember(routine, value, keyOf(part.key, part.computed, scope)), scope);
        else {
          handOnMembers(routine, value);
          assign(part.argument, ANYTHING, scope);
        }
      }
      break;
    case "ArrayPattern":
      handOn(value);
      for (const element of target.elements) if (element) assign(element, ANYTHING, scope);
      break;
    case "RestElement":
      assign(target.argument, ANYTHING, scope);
      break;
    case "ChainExpression":
      assign(target.expression, value, scope);
      break;
    default:
  }
}

export function bindParameters(parameters: readonly Pattern[], scope: LocalScope): void {
  const { routine } = scope;
  parameters.forEach((parameter, index) => {
    if (parameter.type === "RestElement") handOn(routine.readAllArguments(routine));
    const variable = routine.parameters[index];
    const isSameVariable = parameter.type === "Identifier" && scope.variables.get(parameter.name) === variable;
    if (variable && !isSameVariable) assign(parameter, routine.read(variable), scope);
  });
}

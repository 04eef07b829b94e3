import type { MemberExpression, Node, Pattern } from "estree";
import { markVolatile } from "../heap/escape.js";
import { Cell, isPrimitive, type Key, MISSING } from "../heap/values.js";
import { writtenKey } from "../interpreter/literals.js";
import { type FunctionSummary, LocalScope } from "./function-summary.js";
import { markMembersEscaped, readHeapCell, readMember, readValue, writeMember, WRITTEN_LATER } from "./heap-access.js";
import { ANYTHING, markEscaped, NONE, type References, union, Variable } from "./references.js";
import { walk } from "./walk-expressions.js";

/** The function whose `this` and `arguments` a function sees. Undefined if that one has already run. */
function ownerOf(summary: FunctionSummary): FunctionSummary | undefined {
  if (summary.node.type !== "ArrowFunctionExpression") return summary;
  return summary.origin instanceof LocalScope ? ownerOf(summary.origin.summary) : undefined;
}

function readArguments({ summary }: LocalScope): References {
  const owner = ownerOf(summary);
  if (owner) return owner.readAllArguments(summary);
  return summary.heapScope.frame.args?.items.flatMap((value) => readValue(summary, value)) ?? NONE;
}

export function readName(name: string, scope: LocalScope): References {
  const { summary } = scope;
  const variable = scope.find(name);
  if (variable) return variable instanceof Variable ? summary.read(variable) : readHeapCell(summary, variable);
  if (name === "undefined") return NONE;
  if (name !== "arguments") return readMember(summary, [summary.effects.globalObject], name);
  markEscaped(readArguments(scope));
  return ANYTHING;
}

export function readThis({ summary }: LocalScope): References {
  const owner = ownerOf(summary);
  if (owner) return summary.read(owner.receiver);
  const { effects, heapScope } = summary;
  return effects.holdersOf(readHeapCell(summary, heapScope.frame.receiver));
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
    return readMember(scope.summary, walk(object, scope), keyOf(property, computed, scope));
  return keyOf(property, computed, scope) === "length" ? NONE : union(readArguments(scope), ANYTHING);
}

/** Notes that a variable, a member or a pattern may be assigned. */
export function assign(target: Node, value: References, scope: LocalScope): void {
  const { summary } = scope;
  switch (target.type) {
    case "Identifier": {
      const variable = scope.find(target.name);
      if (variable instanceof Variable) variable.add(value);
      else {
        if (variable) markVolatile(variable, WRITTEN_LATER);
        else writeMember(summary, [summary.effects.globalObject], target.name);
        markEscaped(value);
      }
      break;
    }
    case "MemberExpression": {
      const objects = walk(target.object, scope);
      const key = keyOf(target.property, target.computed, scope);
      writeMember(summary, objects, key, target.object);
      if (key !== "constructor") markEscaped(value);
      break;
    }
    case "AssignmentPattern":
      assign(target.left, union(value, walk(target.right, scope)), scope);
      break;
    case "ObjectPattern":
      for (const part of target.properties) {
        if (part.type === "Property")
          assign(part.value, readMember(summary, value, keyOf(part.key, part.computed, scope)), scope);
        else {
          markMembersEscaped(summary, value);
          assign(part.argument, ANYTHING, scope);
        }
      }
      break;
    case "ArrayPattern":
      markEscaped(value);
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
  const { summary } = scope;
  parameters.forEach((parameter, index) => {
    if (parameter.type === "RestElement") markEscaped(summary.readAllArguments(summary));
    const variable = summary.parameters[index];
    const isSameVariable = parameter.type === "Identifier" && scope.variables.get(parameter.name) === variable;
    if (variable && !isSameVariable) assign(parameter, summary.read(variable), scope);
  });
}

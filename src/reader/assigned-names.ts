import type { Node } from "estree";
import { FreshCache } from "../disk/fresh-cache.js";
import { readText } from "../disk/read.js";
import { isScriptFileName } from "../disk/specifiers.js";
import { parseProgram } from "./parse.js";

/** What may be a key that is written: the target of an assignment, a property of a literal, or any string. */
function keysWrittenBy(node: Node): readonly Node[] {
  if (node.type === "AssignmentExpression")
    return [node.left.type === "MemberExpression" ? node.left.property : node.left];
  if (node.type === "Property") return [node.key];
  return node.type === "Literal" ? [node] : [];
}

function namesIn(program: Node): Set<string> {
  const names = new Set<string>();
  const pending: unknown[] = [program];
  for (const part of pending) {
    if (typeof part !== "object" || part === null) continue;
    for (const child of Object.values(part)) pending.push(child);
    for (const key of keysWrittenBy(part as Node)) {
      const name = key.type === "Identifier" ? key.name : key.type === "Literal" ? key.value : undefined;
      if (typeof name === "string") names.add(name);
    }
  }
  return names;
}

const names = new FreshCache<ReadonlySet<string>>(200_000, ({ size }) => size);

/** The keys that a script may write to an object that it did not make. Only ever used to stay silent. */
export function namesAssignedIn(file: string): ReadonlySet<string> {
  return names.get(file, () => {
    try {
      // Copied, so that the names do not keep the whole text alive.
      return structuredClone(isScriptFileName(file) ? namesIn(parseProgram(readText(file), file)) : new Set<string>());
    } catch {
      return new Set<string>();
    }
  });
}

import { type JavaScriptEntry, readExport } from "./read-export.js";
import { A_PATH, NEVER_LOADS } from "./shape.js";

/**
 * Whether a module only throws, or exports only a path, such as that of a program. Nobody could import a name from it,
 * so it holds the place of one that a host supplies.
 */
export function isPlaceholder(entry: JavaScriptEntry): boolean {
  const { objects, literals, doubt } = readExport(entry, [], (shape) => shape.objects.length > 0).shape;
  if (objects.length > 0) return false;
  return doubt === undefined
    ? literals.some((literal) => typeof literal === "string")
    : doubt === A_PATH || doubt.endsWith(NEVER_LOADS);
}

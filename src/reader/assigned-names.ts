import { FreshCache } from "../disk/fresh-cache.js";
import { readText } from "../disk/read.js";
import { isScriptFileName } from "../disk/specifiers.js";

const ASSIGNMENT =
  /\.([\w$]+)\s{0,9}(?:\|\||\?\?)?=[^=]|["']([\w$]+)["']\s{0,9}[,\]]|[{,]\s{0,99}([\w$]+)\s{0,9}[,:}]/g;

const names = new FreshCache<ReadonlySet<string>>(200_000, ({ size }) => size);

/** The property names that a script's text appears to assign or define. A rough guess, only ever used to stay silent. */
export function namesAssignedIn(file: string): ReadonlySet<string> {
  return names.get(file, () => {
    try {
      const matches = isScriptFileName(file) ? readText(file).matchAll(ASSIGNMENT) : [];
      // Copied, so that the names do not keep the whole text alive.
      return structuredClone(new Set(Array.from(matches, (match) => match[1] ?? match[2] ?? match[3] ?? "")));
    } catch {
      return new Set<string>();
    }
  });
}

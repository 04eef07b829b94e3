// Really loads a package, in a process of its own, and says which paths of names it has. Only the benchmark does this.
// It is copied beside the installed packages, so that Node resolves them as it would for their user.
import fs from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { types } from "node:util";

const [name = "", format = "", answerFile = ""] = process.argv.slice(2);
const input = /** @type {unknown} */ (JSON.parse(fs.readFileSync(0, "utf8")));
const paths = /** @type {string[][]} */ (input);
const require = createRequire(import.meta.url);

/** A file counts once, in the format that it is written in. */
async function load() {
  if (format === "require") {
    const exports = /** @type {unknown} */ (require(name));
    return types.isModuleNamespaceObject(exports) ? undefined : exports;
  }
  const exports = /** @type {unknown} */ (await import(name));
  const isCommonJs = Object.keys(require.cache).some((file) => pathToFileURL(file).href === import.meta.resolve(name));
  return isCommonJs ? undefined : exports;
}

/**
 * How many names of a path lead to something.
 * @param {unknown} value
 * @param {string[]} names
 * @returns {number}
 */
function depthIn(value, [first, ...rest]) {
  if (first === undefined) return 0;
  const owner = /** @type {unknown} */ (Object(value));
  try {
    const member = /** @type {Record<string, unknown>} */ (owner)[first];
    return member === undefined ? 0 : 1 + depthIn(member, rest);
  } catch {
    // A getter that throws is there all the same.
    return 1;
  }
}

const exports = await load();
if (exports !== undefined) fs.writeFileSync(answerFile, JSON.stringify(paths.map((names) => depthIn(exports, names))));
// A package may have left a timer running.
process.exit();

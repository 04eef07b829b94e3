// Lists the names that a package's typings declare, and learns which of them exist.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { SEEDS } from "./seed.js";

/** @typedef {"enum members" | "exports" | "statics" | "namespace members"} Place */
/** @typedef {{ names: string[], place: Place, isSeeded: boolean }} Claim */
/** @typedef {Claim & { exists: boolean, isSurrounded?: boolean }} Probe */
/** @typedef {{ name: string, format: string, file: string }} EntryPoint */

const MAX_DEPTH = 5;
/** For each place in one entry point. */
const MAX_PROBES = { declared: 150, seeded: 50 };

const { Alias, Class, Enum, ValueModule } = ts.SymbolFlags;

/** @param {EntryPoint} entry */
export function importOf({ name, format }) {
  return format === "require" ? `import m = require("${name}");` : `import * as m from "${name}";`;
}

/**
 * Every path of names that the import at the top of a file declares.
 * @param {ts.Program} program
 * @param {string} file
 */
function claimsOf(program, file) {
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(file);
  const root = source && checker.resolveName("m", source, Alias, true);
  /** @param {ts.Symbol} symbol */
  const resolve = (symbol) => (symbol.flags & Alias ? checker.getAliasedSymbol(symbol) : symbol);
  /** @type {Claim[]} */
  const claims = [];
  // The map grows as it is visited, so each owner is met once, by its shortest path.
  const owners = new Map(root && [[resolve(root), /** @type {string[]} */ ([])]]);
  for (const [owner, start] of owners) {
    const inside = owner.flags & Enum ? "enum members" : owner.flags & Class ? "statics" : "namespace members";
    for (const member of checker.getPropertiesOfType(checker.getTypeOfSymbol(owner))) {
      const { name, valueDeclaration } = member;
      const modifiers = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
      if (modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier || !/^(?!prototype$)[a-z$][\w$]*$/i.test(name))
        continue;
      const names = [...start, name];
      const target = resolve(member);
      const isSeeded = Object.values(SEEDS).includes(name);
      if (!(target.flags & Enum)) claims.push({ names, place: start.length === 0 ? "exports" : inside, isSeeded });
      if (target.flags & (Class | Enum | ValueModule) && names.length < MAX_DEPTH && !owners.has(target))
        owners.set(target, names);
    }
  }
  return claims;
}

/**
 * An even sample of each kind, so that a huge package takes no longer than a large one.
 * @param {Probe[]} probes
 */
function sample(probes) {
  /** @param {Probe} probe */
  const kindOf = ({ place, isSeeded, exists }) => [place, isSeeded, exists].join();
  return [...new Set(probes.map(kindOf))].flatMap((kind) => {
    const all = probes.filter((probe) => kindOf(probe) === kind);
    const stride = Math.ceil(all.length / (all[0]?.isSeeded ? MAX_PROBES.seeded : MAX_PROBES.declared));
    return all.filter((_, index) => index % stride === 0);
  });
}

/**
 * What to ask of an entry point: nothing, if the package has none in that format.
 * @param {ts.Program} program
 * @param {EntryPoint} entry
 */
export function probesOf(program, { name, format, file }) {
  const claims = claimsOf(program, file);
  const [loader, answerFile] = [path.join(path.dirname(file), "load.mjs"), `${file}.json`];
  fs.copyFileSync(path.join(import.meta.dirname, "load.js"), loader);
  fs.rmSync(answerFile, { force: true });
  const input = JSON.stringify(claims.map(({ names }) => names));
  spawnSync(process.execPath, [loader, name, format, answerFile], { input, timeout: 120_000 });
  if (!fs.existsSync(answerFile)) return [];
  const answer = /** @type {unknown} */ (JSON.parse(fs.readFileSync(answerFile, "utf8")));
  const depths = /** @type {number[]} */ (answer);
  const probes = claims.flatMap((claim, index) => {
    const missingNames = claim.names.length - (depths[index] ?? 0);
    // A seed in something that is missing itself would be caught for the wrong reason.
    return claim.isSeeded && missingNames > 1 ? [] : { ...claim, exists: missingNames === 0 };
  });
  return sample(probes);
}

// Prints how many lies in published packages the rules catch, and fails on a false alarm.
// bench/README.md has the method. `npm run bench:catches -- NAME...` runs only those packages or sets.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { ESLint } from "eslint";
import ts from "typescript";
import plugin from "../../dist/index.js";
import { install } from "../projects.js";
import { SETS, SUPPORT } from "./packages.js";
import { importOf, probesOf } from "./probes.js";
import { SEEDS, seedTypings } from "./seed.js";
import { ordinaryRead } from "./surroundings.js";

/**
 * The rules note here what they could not check, as they do for the command.
 * @type {import("../../src/verdict/coverage.js").Coverage}
 */
const coverage = { declarations: [], earlyReads: [] };

/** @typedef {import("./probes.js").EntryPoint} EntryPoint */
/** @typedef {import("./probes.js").Probe} Probe */
/** @typedef {{ name: string, probes: (Probe & { isReported: boolean })[], reasons: Set<string> }} Result */

const WORKSPACE = path.join(fs.realpathSync(os.tmpdir()), "honest-enums-catches");
const PLACES = ["enum members", "exports", "statics", "namespace members"];
const LISTED_REASONS = 8;

/** @param {string} pinned */
const nameOf = (pinned) => pinned.slice(0, pinned.lastIndexOf("@"));

function prepareWorkspace() {
  const packages = [...Object.values(SETS).flat(), ...SUPPORT];
  install(WORKSPACE, packages);
  const stamp = path.join(WORKSPACE, "seeded.txt");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === packages.join()) return;
  seedTypings(path.join(WORKSPACE, "node_modules"));
  fs.writeFileSync(stamp, packages.join());
}

/**
 * Writes a file for each entry point that reads its probes, one a line, and a tsconfig for them all.
 * @param {string[]} names
 */
function writeProject(names) {
  const entries = names.flatMap((name) =>
    Object.entries({ require: "cts", import: "mts" }).map(([format, extension]) => {
      const file = path.join(WORKSPACE, `${name.replace("/", "+")}.${extension}`);
      return { name, format, file };
    }),
  );
  for (const entry of entries) fs.writeFileSync(entry.file, importOf(entry));
  const files = entries.map(({ file }) => file);
  const compilerOptions = { module: "nodenext", strict: true, skipLibCheck: true, noEmit: true, types: ["node"] };
  fs.writeFileSync(path.join(WORKSPACE, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  const program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(compilerOptions, WORKSPACE).options);
  return entries.flatMap((entry) => {
    const bare = probesOf(program, entry);
    const existing = bare.find(({ exists }) => exists)?.names;
    const surrounded = existing ? bare.filter(({ isSeeded }) => isSeeded) : [];
    const probes = [...bare, ...surrounded.map((probe) => ({ ...probe, isSurrounded: true }))];
    const reads = [
      ...bare.map((probe) => `console.log(m.${probe.names.join(".")});`),
      ...surrounded.map((probe, index) => ordinaryRead(probe.names, existing ?? [], index)),
    ];
    fs.writeFileSync(entry.file, probes.length > 0 ? [importOf(entry), ...reads].join("\n") : "");
    return probes.length > 0 ? { ...entry, probes } : [];
  });
}

/**
 * @param {ESLint} eslint
 * @param {EntryPoint & { probes: Probe[] }} entry
 * @returns {Promise<Result>}
 */
async function lint(eslint, { name, file, probes }) {
  coverage.declarations.length = 0;
  const messages = (await eslint.lintFiles(file)).flatMap((result) => result.messages);
  const seeded = coverage.declarations.filter(({ name }) => Object.values(SEEDS).some((seed) => name.endsWith(seed)));
  const installed = path.join(WORKSPACE, "node_modules", path.sep);
  const reasons = new Set(seeded.flatMap(({ unknown }) => unknown?.reason.replaceAll(installed, "") ?? []));
  const failure = messages.find(({ fatal }) => fatal);
  if (failure) throw new Error(`${file}: ${failure.message}`);
  const lines = new Set(messages.map(({ line }) => line));
  return { name, probes: probes.map((probe, index) => ({ ...probe, isReported: lines.has(index + 2) })), reasons };
}

/**
 * The share of some lies that was caught. Each entry point counts once, however many it has.
 * @param {Result[]} results
 * @param {(probe: Probe) => boolean} isCounted
 */
function rate(results, isCounted) {
  const shares = results.flatMap(({ probes }) => {
    const lies = probes.filter((probe) => !probe.exists && isCounted(probe));
    return lies.length > 0 ? lies.filter(({ isReported }) => isReported).length / lies.length : [];
  });
  const mean = shares.reduce((sum, share) => sum + share, 0) / shares.length;
  const count = results.length > 1 ? ` of ${shares.length}` : "";
  return (shares.length > 0 ? `${(100 * mean).toFixed(0)}%${count}` : "-").padStart(12);
}

/**
 * @param {Result[]} results
 * @param {boolean} isSeeded
 */
function rates(results, isSeeded, isSurrounded = false) {
  /** @param {Probe} probe */
  const isOfKind = (probe) => probe.isSeeded === isSeeded && (probe.isSurrounded ?? false) === isSurrounded;
  return PLACES.map((place) => rate(results, (probe) => probe.place === place && isOfKind(probe))).join("");
}

/**
 * @param {string} set
 * @param {Result[]} results
 */
function summarise(set, results) {
  const honest = results.flatMap(({ name, probes }) =>
    probes.flatMap((probe) => (probe.exists ? { ...probe, name } : [])),
  );
  const falseAlarms = honest.filter(({ isReported }) => isReported);
  const packages = new Set(results.map(({ name }) => name));
  console.log(`\n${set}: ${results.length} entry points of ${packages.size} packages`);
  console.log(`${"  seeded lies".padEnd(42)}${rates(results, true)}`);
  console.log(`${"  the same in ordinary code".padEnd(42)}${rates(results, true, true)}`);
  console.log(`${"  the packages' own".padEnd(42)}${rates(results, false)}`);
  console.log(`  false alarms: ${falseAlarms.length} of ${honest.length} names`);
  for (const { name, names } of falseAlarms) console.log(`    FALSE ALARM ${name}: ${names.join(".")}`);
  if (falseAlarms.length > 0) process.exitCode = 1;
  const reasons = results.flatMap((result) => [...result.reasons]);
  const counts = [...new Set(reasons)].map((reason) => ({
    reason,
    count: reasons.filter((one) => one === reason).length,
  }));
  console.log("  entry points in which a seeded lie was unknown, by reason:");
  for (const { reason, count } of counts.sort((left, right) => right.count - left.count).slice(0, LISTED_REASONS))
    console.log(`  ${String(count).padStart(5)} ${reason}`);
}

const wanted = process.argv.slice(2);
const all = Object.entries(SETS).flatMap(([set, packages]) =>
  packages.map((pinned) => ({ set, name: nameOf(pinned) })),
);
const wrong = wanted.find((word) => !all.some(({ set, name }) => word === set || word === name));
if (wrong !== undefined) {
  console.error(`There is no package or set named ${wrong} in bench/catches/packages.js.`);
  process.exit(2);
}
const chosen = all.filter(({ set, name }) => wanted.length === 0 || wanted.includes(set) || wanted.includes(name));

prepareWorkspace();
const entries = writeProject(chosen.map(({ name }) => name));
const unloaded = chosen.find(({ name }) => !entries.some((entry) => entry.name === name));
if (unloaded) throw new Error(`${unloaded.name} declares nothing, or this Node cannot load it.`);
const eslint = new ESLint({
  cwd: WORKSPACE,
  overrideConfigFile: true,
  overrideConfig: [
    plugin.configs.base,
    {
      // Nothing is inlined, and any bundler may load the packages, so a lie must show in all their builds.
      settings: {
        "honest-enums": { compiler: "transpile" },
        "honest-enums/command": () => ({ edits: "none", coverage }),
      },
      rules: { "honest-enums/no-phantom-enum": "error", "honest-enums/no-phantom-value": "error" },
    },
  ],
});

console.log(
  `${"seeded lies that were caught".padEnd(42)}${["enums", "exports", "statics", "namespaces"].map((title) => title.padStart(12)).join("")}`,
);
/** @type {Result[]} */
const results = [];
for (const entry of entries) {
  const result = await lint(eslint, entry);
  results.push(result);
  console.log(`${`${entry.name} (${entry.format})`.padEnd(42)}${rates([result], true)}`);
}
for (const set of new Set(chosen.map((one) => one.set)))
  summarise(
    set,
    results.filter((result) => chosen.some((one) => one.set === set && one.name === result.name)),
  );

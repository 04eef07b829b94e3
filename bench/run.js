// Prints each ratio beside its limit, and fails if one is over. bench/README.md has the method.
// `npm run bench -- PART...` runs only those parts.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { APPLICATIONS, layOutApplication, layOutWorkspace } from "./applications.js";
import {
  REAL_PROJECTS,
  barrel,
  compilerUser,
  hugeEnum,
  hundredPackages,
  importGraph,
  installPackages,
  publishedTarballs,
  shippedSources,
} from "./projects.js";
import { deepWorkspace, fixableReports } from "./shapes.js";

/** @typedef {{ total: number, rules: number, loadOrder: number, megabytes: number, kept: number, reports: string[] }} Measurement */

const RELINTS = 30;

/** @param {string[]} args */
function measureOnce(args) {
  const command = ["--expose-gc", path.join(import.meta.dirname, "measure.js"), ...args];
  const output = /** @type {unknown} */ (
    JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8", maxBuffer: 1e9 }))
  );
  return /** @type {Measurement} */ (output);
}

/** @param {Measurement} run */
const timeOf = ({ rules, total }) => rules || total;

/** @param {Measurement} run */
const shareOf = ({ rules, total }) => rules / total;

/**
 * @param {Measurement[]} runs
 * @param {typeof timeOf} figureOf
 */
function median(runs, figureOf) {
  const sorted = runs.toSorted((left, right) => figureOf(left) - figureOf(right));
  return /** @type {Measurement} */ (sorted[runs.length >> 1]);
}

/**
 * The median of several fresh processes for each measurement. They take turns, so that a machine
 * whose speed drifts affects all alike.
 * @template {string} Name
 * @param {Record<Name, string[]>} measurements
 */
function measure(measurements, rounds = 3, figureOf = timeOf) {
  const names = /** @type {Name[]} */ (Object.keys(measurements));
  const turns = Array.from({ length: rounds }, () => names.map((name) => measureOnce(measurements[name])));
  const medians = names.map(
    (name, index) =>
      /** @type {const} */ ([
        name,
        median(
          turns.flatMap((turn) => turn[index] ?? []),
          figureOf,
        ),
      ]),
  );
  return /** @type {Record<Name, Measurement>} */ (Object.fromEntries(medians));
}

/**
 * @param {string} label
 * @param {[number, number, string?]} pair
 * @param {number} limit
 */
function check(label, [ours, reference, unit = "ms"], limit) {
  const ratio = ours / reference;
  const figures = `${ours.toFixed(0)} / ${reference.toFixed(0)} ${unit}`;
  console.log(
    `${ratio <= limit ? "ok  " : "OVER"} ${label.padEnd(72)} ${figures.padStart(18)} = ${ratio.toFixed(3)} (limit ${limit})`,
  );
  if (!(ratio <= limit)) process.exitCode = 1;
}

/**
 * @param {string} label
 * @param {string} largeProject
 * @param {string} smallProject
 */
function checkGrowth(label, largeProject, smallProject) {
  const { large, small } = measure({ large: ["ours", largeProject], small: ["ours", smallProject] });
  check(`${label}: our rules' time`, [large.rules, small.rules], 12);
  check(`${label}: peak memory`, [large.megabytes, small.megabytes, "MB"], 12);
}

function checkRealProjects() {
  for (const { name, edited, make } of REAL_PROJECTS) {
    const directory = make();
    const { ours, older } = measure({ ours: ["ours", directory], older: ["older", directory] }, 7, shareOf);
    check(`${name}: recommended / the whole lint`, [ours.rules, ours.total], 0.05);
    check(`${name}: all but the six rules on members / the whole lint`, [older.rules, older.total], 0.1);
    for (const report of older.reports) console.log(`     report: ${report}`);
    if (edited === undefined) continue;
    const { own, theirs } = measure({ own: ["ours", directory], theirs: ["theirs", directory] });
    check(`${name}: recommended / typescript-eslint's enum rules`, [own.rules, theirs.rules], 0.1);
    const { relint, relintOlder } = measure(
      { relint: ["relint", directory, edited], relintOlder: ["relintOlder", directory, edited] },
      3,
      shareOf,
    );
    check(`${name}: all but the six rules on members / 30 warm re-lints`, [relintOlder.rules, relintOlder.total], 0.1);
    check(`${name}: recommended-latest / 30 warm re-lints`, [relint.rules, relint.total], 0.1);
  }
}

function checkMemberRules() {
  for (const { name, make } of REAL_PROJECTS) {
    const directory = make();
    const { ours, theirs } = measure({ ours: ["members", directory], theirs: ["theirMembers", directory] });
    check(`${name}: our six rules on members / typescript-eslint's three`, [ours.rules, theirs.rules], 0.5);
  }
}

function checkApplications() {
  for (const application of APPLICATIONS) {
    const { name } = application;
    const directory = layOutApplication(application);
    const { latest, command, tsc, oxlint } = measure({
      latest: ["latest", directory],
      command: ["command", directory],
      tsc: ["tsc", directory],
      oxlint: ["oxlint", directory],
    });
    check(`${name}: recommended-latest / the whole lint`, [latest.rules, latest.total], 0.08);
    check(`${name}: the command's time / tsc --noEmit`, [command.total, tsc.total], 1.5);
    check(`${name}: the command's peak memory / tsc --noEmit`, [command.megabytes, tsc.megabytes, "MB"], 1.3);
    check(`${name}: oxlint with our rules / the command`, [oxlint.total, command.total], 1.3);
    for (const report of latest.reports) console.log(`     report: ${report}`);
  }
}

/** A workspace needs the memory of its largest project, and not of all together. */
function checkCommandGrowth() {
  const application = /** @type {import("./applications.js").Application} */ (APPLICATIONS[0]);
  const { ten, one, large, small } = measure({
    ten: ["command", layOutWorkspace(application, 10)],
    one: ["command", layOutWorkspace(application, 1)],
    large: ["command", shippedSources("rxjs", {}, 10)],
    small: ["command", shippedSources("rxjs")],
  });
  check("the command, 10 projects / 1: time", [ten.total, one.total], 12);
  check("the command, 10 projects / 1: peak memory", [ten.megabytes, one.megabytes, "MB"], 2);
  check("the command, 10 times the files: time", [large.total, small.total], 12);
  check("the command, 10 times the files: peak memory", [large.megabytes, small.megabytes, "MB"], 12);
}

function checkBarrel() {
  for (const { faults, limit } of [
    { faults: 0, limit: 2 },
    { faults: 300, limit: 4 },
  ]) {
    const directory = barrel(3000, faults);
    const { command, tsc } = measure({ command: ["command", directory], tsc: ["tsc", directory] });
    check(
      `3,000 files behind a barrel, ${faults} faults: the command / tsc --noEmit`,
      [command.total, tsc.total],
      limit,
    );
  }
}

function checkShapes() {
  const [workspace, fixable] = [deepWorkspace(100), fixableReports(5000)];
  const runs = measure({
    inWorkspace: ["command", workspace],
    build: ["coldBuild", workspace],
    reporting: ["command", fixable],
    withEdits: ["commandWithEdits", fixable],
    tsc: ["tsc", fixable],
  });
  check(
    "100 packages with deep references: the command / a cold tsc -b",
    [runs.inWorkspace.total, runs.build.total],
    1.3,
  );
  check(
    "100 packages with deep references: peak memory",
    [runs.inWorkspace.megabytes, runs.build.megabytes, "MB"],
    1.5,
  );
  check("5,000 files, 200 fixable reports: the command / tsc --noEmit", [runs.reporting.total, runs.tsc.total], 1.5);
  console.log(
    `     with every edit validated, as under ESLint: ${(runs.withEdits.total / runs.tsc.total).toFixed(1)} times`,
  );
}

function checkStartUp() {
  const directory = shippedSources("ts-json-schema-generator");
  const runs = measure(
    {
      plugin: ["importPlugin"],
      others: ["importESLint"],
      with: ["eslintWith", directory],
      without: ["eslintWithout", directory],
    },
    5,
  );
  check("importing the plugin / importing ESLint and the parser", [runs.plugin.total, runs.others.total], 0.3);
  check("the whole ESLint process, with recommended-latest / with no rule", [runs.with.total, runs.without.total], 1.3);
}

function checkPublishedPackages() {
  const { directory, tarballs } = publishedTarballs();
  const runs = tarballs.map((tarball) =>
    measure({ ours: ["package", directory, tarball], attw: ["attw", directory, tarball] }, 1),
  );
  const [ours, attw] = [runs.map((run) => run.ours), runs.map((run) => run.attw)];
  check(
    "ten packages: --package / arethetypeswrong, medians",
    [median(ours, timeOf).total, median(attw, timeOf).total],
    1,
  );
}

function checkManyPackages() {
  const directory = hundredPackages();
  const { none, latest } = measure({ none: ["none", directory], latest: ["latest", directory] });
  check("100 packages: recommended-latest / the whole lint", [latest.rules, latest.total], 0.1);
  check("100 packages: memory kept / with no rules", [latest.kept, none.kept, "MB"], 1.25);
  check("100 packages: peak memory / with no rules", [latest.megabytes, none.megabytes, "MB"], 1.25);
  console.log(`     ${latest.reports.length} reports`);
}

function checkLargeInput() {
  checkGrowth("10 times the files", shippedSources("rxjs", {}, 10), shippedSources("rxjs"));
  checkGrowth("10,000 members and uses / 1,000", hugeEnum(10_000), hugeEnum(1000));
}

function checkLoadOrder() {
  const { typed } = measure({ typed: ["typed", shippedSources("ts-json-schema-generator")] }, 5);
  check("real sources with no cycle: the load-order rules / a typed lint", [typed.loadOrder, typed.total], 0.01);

  const largeGraph = importGraph(5000);
  const { large, small, edited } = measure({
    large: ["loadOrder", largeGraph],
    small: ["loadOrder", importGraph(500)],
    edited: ["exportsAdded", largeGraph, "src/m7.ts"],
  });
  check("one cycle, 5,000 files / 500: the load-order rules' time", [large.rules, small.rules], 12);
  check("one cycle, 5,000 files / 500: peak memory", [large.megabytes, small.megabytes, "MB"], 12);
  check("one cycle, 5,000 files: after an edit / at first", [edited.rules / RELINTS, large.rules], 0.02);
  for (const report of [...large.reports, ...small.reports]) console.log(`     report: ${report}`);
}

function checkLargeFile() {
  const user = compilerUser();
  const { parse, ...uses } = measure(
    {
      parse: ["parse"],
      "an enum that is there": ["firstUse", user, "ts.SyntaxKind.Identifier;"],
      "one that is not": ["firstUse", user, "ts.server.protocol.InlayHintKind.Type;"],
    },
    7,
  );
  for (const [label, use] of Object.entries(uses)) {
    check(`typescript.js, ${label}: first use / parsing`, [use.rules, parse.total], 2);
    check(`typescript.js, ${label}: kept / a syntax tree`, [use.megabytes, parse.megabytes, "MB"], 0.2);
    for (const report of use.reports) console.log(`     report: ${report}`);
  }
}

const PARTS = {
  applications: checkApplications,
  command: checkCommandGrowth,
  barrel: checkBarrel,
  shapes: checkShapes,
  "start-up": checkStartUp,
  published: checkPublishedPackages,
  projects: checkRealProjects,
  members: checkMemberRules,
  packages: checkManyPackages,
  growth: checkLargeInput,
  "load-order": checkLoadOrder,
  "large-file": checkLargeFile,
};

const wanted = process.argv.slice(2);
const wrong = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (wrong !== undefined) {
  console.error(`There is no part named ${wrong}. The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}
installPackages();
for (const [name, run] of Object.entries(PARTS)) if (wanted.length === 0 || wanted.includes(name)) run();

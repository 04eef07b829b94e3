import fs from "node:fs";
import path from "node:path";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { FreshCache } from "../../src/disk/fresh-cache.js";
import { isFile } from "../../src/disk/read.js";
import { lintFolder, summarise } from "../support/lint.js";
import { library, projectFiles, useScratch, writeFiles } from "../support/project.js";

const scratch = useScratch();
let skipped = 0;

beforeEach(() => {
  const now = performance.now.bind(performance);
  vi.spyOn(performance, "now").mockImplementation(() => now() + skipped);
});
afterEach(() => vi.restoreAllMocks());

const WITH = "exports.E = { A: 1 };";
const WITHOUT = "exports.E = { B: 1 };";

it("sees each kind of change two seconds later", async () => {
  const directory = scratch(
    projectFiles({ ...library(WITHOUT, "export enum E { A = 1 }"), "main.ts": 'import { E } from "lib"; E.A;' }),
  );
  const lib = path.join(directory, "node_modules/lib");
  const reportsAfter = async (change: () => unknown) => {
    change();
    skipped += 2000;
    return summarise(directory, await lintFolder(directory)).length;
  };
  expect(await reportsAfter(() => undefined)).toBe(1);
  // An installer may leave the size and the modification time as they were.
  const { atime, mtime } = fs.statSync(path.join(lib, "index.js"));
  expect(
    await reportsAfter(() => fs.utimesSync(path.join(writeFiles(lib, { "index.js": WITH }), "index.js"), atime, mtime)),
  ).toBe(0);
  expect(
    await reportsAfter(() =>
      writeFiles(lib, { "package.json": '{ "main": "built.js" }', "built.js": 'module.exports = require("./late");' }),
    ),
  ).toBe(0);
  expect(await reportsAfter(() => writeFiles(lib, { "late.js": WITHOUT }))).toBe(1);
  expect(await reportsAfter(() => fs.rmSync(path.join(lib, "late.js")))).toBe(0);
});

it("computes once while nothing changes, and passes inputs on to outer results", () => {
  const file = path.join(scratch({}), "file");
  const [inner, outer] = [new FreshCache<boolean>(10), new FreshCache<boolean>(10)];
  const compute = vi.fn(() => inner.get("key", () => isFile(file)));
  inner.get("key", () => isFile(file));
  const readLater = () => ((skipped += 2000), outer.get("key", compute));
  expect([readLater(), readLater(), compute.mock.calls.length]).toEqual([false, false, 1]);
  fs.writeFileSync(file, "");
  expect(readLater()).toBe(true);
});

it("drops the oldest entries when it is full", () => {
  const cache = new FreshCache<number>(10, (weight) => weight);
  for (const key of ["a", "b", "c"]) cache.get(key, () => 4);
  expect([cache.get("c", () => 0), cache.get("a", () => 0)]).toEqual([4, 0]);
});

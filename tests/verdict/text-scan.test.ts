import path from "node:path";
import { expect, it, vi } from "vitest";
import * as textScan from "../../src/reader/text-scan/scan-text.js";
import { BUILDERS } from "../support/builders.js";
import { lintFolder, summarise } from "../support/lint.js";
import { projectFiles, useScratch, writeFiles } from "../support/project.js";

const scratch = useScratch();

const SOURCES = {
  index: 'export * from "./shapes.EXT";\nexport { Client } from "./client.EXT";\nexport const version = "1";',
  shapes: `export enum Shape { Round = 1, Flat = "flat" }
    enum Hidden { Round }
    export namespace Tools { export const first = Hidden.Round; const hidden = first; }
    export function area() { const perimeter = 1; return perimeter; }`,
  client: `export class Client { static open() { return 1; } close() { return 2; } }
    export class Server { static listen() { return 3; } }`,
};

const TYPINGS = `export enum Shape { Round = 1, Flat = "flat", Long = 2 }
  export enum Hidden { Round }
  export namespace Tools { const first: number; const hidden: number; }
  export function area(): number;
  export function perimeter(): number;
  export class Client { static open(): number; static close(): number; static listen(): number; }
  export class Server { static listen(): number; }
  export const version: string;`;

const HONEST = ["Shape.Round", "Shape.Flat", "Tools.first", "area()", "Client.open()", "version"];
// Each of these names is somewhere in the text, or beside one that is, which could fool a text scan.
const MISSING = [
  "Shape.Long",
  "Hidden.Round",
  "Tools.hidden",
  "perimeter()",
  "Client.close()",
  "Client.listen()",
  "Server.listen()",
];

it("gives the same reports with and without the text scan, whatever built the package", async () => {
  const reads = [...HONEST, ...MISSING].map((read) => `console.log(lib.${read});\n`).join("");
  const builders = Object.values(BUILDERS);
  const users = builders.map(
    (_, index) => [`use${index}.ts`, `import * as lib from "lib${index}";\n${reads}`] as const,
  );
  const directory = scratch(projectFiles(Object.fromEntries(users), { module: "preserve", noEmit: true }));
  for (const [index, build] of builders.entries()) {
    const folder = writeFiles(path.join(directory, `node_modules/lib${index}`), { "types.d.ts": TYPINGS });
    const main = path.relative(folder, await build(SOURCES, folder));
    writeFiles(folder, { "package.json": JSON.stringify({ name: `lib${index}`, main, types: "types.d.ts" }) });
  }

  const scanText = vi.spyOn(textScan, "scanText");
  const withScan = summarise(directory, await lintFolder(directory));
  const scanHits = scanText.mock.results.filter(({ value }) => value !== undefined).length;
  scanText.mockReturnValue(undefined);
  const withoutScan = summarise(directory, await lintFolder(directory).finally(() => scanText.mockRestore()));

  expect(withScan).toEqual(withoutScan);
  expect(scanHits).toBeGreaterThan(builders.length);
  expect(withScan.length).toBeGreaterThan(0.8 * MISSING.length * builders.length);
});

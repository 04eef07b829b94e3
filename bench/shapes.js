// Generated projects of two shapes on which the command once grew faster than tsc.
import fs from "node:fs";
import path from "node:path";
import { project } from "./projects.js";

const FILES_PER_PACKAGE = 20;

/** @param {number} count */
const numbersBelow = (count) => Array.from({ length: count }, (_, index) => index);

/**
 * An enum, and a class that uses the enums and classes of other modules.
 * @param {string} id
 * @param {{ id: string, from: string }[]} used
 */
function source(id, used) {
  const imports = used.map((one) => `import { Job${one.id}, Stage${one.id} } from "${one.from}";\n`).join("");
  const jobs = used.map((one) => `new Job${one.id}(Stage${one.id}.Done)`).join(", ");
  return `${imports}export enum Stage${id} { New, Busy, Done }
export class Job${id} {
  constructor(readonly stage: Stage${id}) {}
  steps(): unknown[] { return [Stage${id}[this.stage], ${jobs}]; }
}
`;
}

/**
 * Each package refers to three shortly before it, so the last one depends on nearly all.
 * @param {number} size
 */
export function deepWorkspace(size) {
  /** @type {Record<string, string>} */
  const files = {
    "package.json": JSON.stringify({ private: true, workspaces: ["packages/*"], scripts: { build: "tsc -b" } }),
    "tsconfig.json": JSON.stringify({
      files: [],
      references: numbersBelow(size).map((one) => ({ path: `packages/part${one}` })),
    }),
  };
  const compilerOptions = {
    composite: true,
    module: "node16",
    lib: ["es2022"],
    types: [],
    rootDir: "src",
    outDir: "dist",
  };
  for (const part of numbersBelow(size)) {
    const folder = `packages/part${part}`;
    const needed = [part - 1, part - 4, part - 9].filter((other) => other >= 0);
    const dependencies = Object.fromEntries(needed.map((other) => [`part${other}`, "*"]));
    const references = needed.map((other) => ({ path: `../part${other}` }));
    files[`${folder}/package.json`] = JSON.stringify({
      name: `part${part}`,
      private: true,
      main: "dist/index.js",
      dependencies,
    });
    files[`${folder}/tsconfig.json`] = JSON.stringify({ compilerOptions, include: ["src"], references });
    files[`${folder}/src/index.ts`] = numbersBelow(FILES_PER_PACKAGE)
      .map((file) => `export * from "./file${file}";\n`)
      .join("");
    for (const file of numbersBelow(FILES_PER_PACKAGE)) {
      const other = needed[file % needed.length];
      files[`${folder}/src/file${file}.ts`] = source(`${part}_${file}`, [
        ...(file > 0 ? [{ id: `${part}_${file - 1}`, from: `./file${file - 1}` }] : []),
        ...(other === undefined ? [] : [{ id: `${other}_${file}`, from: `part${other}` }]),
      ]);
    }
  }
  const directory = project(`deep-${size}`, files);
  fs.mkdirSync(path.join(directory, "node_modules"));
  for (const part of numbersBelow(size))
    fs.symlinkSync(
      path.join(directory, `packages/part${part}`),
      path.join(directory, `node_modules/part${part}`),
      "junction",
    );
  return directory;
}

/**
 * One file in 25 has a report with a fix.
 * @param {number} size
 */
export function fixableReports(size) {
  const files = numbersBelow(size).map((index) => {
    const earlier = [...new Set([index >> 1, index >> 3])].filter((other) => other < index);
    const code = source(
      String(index),
      earlier.map((other) => ({ id: String(other), from: `./file${other}` })),
    );
    const lie = index % 25 === 0 ? `export declare enum Missing${index} { One = 1 }\n` : "";
    return /** @type {const} */ ([`src/file${index}.ts`, code + lie]);
  });
  const all = {
    "package.json": JSON.stringify({ private: true, scripts: { build: "tsc" } }),
    ...Object.fromEntries(files),
  };
  return project(`fixable-${size}`, all, { module: "commonjs", types: [], rootDir: "src", outDir: "out" });
}

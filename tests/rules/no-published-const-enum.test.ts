import { testRule } from "../support/rule-cases.js";

const compilerOptions = { declaration: true, rootDir: "src", outDir: "dist" };
const MAIN = { main: "dist/index.js" };
const inPackage = (packageJson: object, index = 'export * from "./deep/e.js";') => ({
  compilerOptions,
  file: "src/deep/e.ts",
  files: { "package.json": JSON.stringify({ name: "own", ...packageJson }), "src/index.ts": index },
  code: "export const enum E { A }",
});
const reported = (specifier: string) => ({
  code: "export const enum «E» { A }",
  errors: [
    {
      id: "published",
      data: { name: "E", specifier, advice: "Publish a regular enum" },
      suggest: { dropConst: "export enum E { A }" },
    },
  ],
});

testRule("no-published-const-enum", {
  "a private package": inPackage({ ...MAIN, private: true }),
  "an internal enum": inPackage(MAIN, 'import { E } from "./deep/e.js"; export const a: number = E.A;'),
  "exported as a type": inPackage(MAIN, 'export type { E } from "./deep/e.js"; export type * from "./deep/e.js";'),
  "a package that ships no types": { ...inPackage(MAIN), compilerOptions: { rootDir: "src", outDir: "dist" } },
  "a composite project, which ships them": {
    ...inPackage(MAIN),
    ...reported("own"),
    compilerOptions: { composite: true, rootDir: "src", outDir: "dist" },
  },
  "stripped as internal": {
    ...inPackage(MAIN),
    compilerOptions: { ...compilerOptions, stripInternal: true },
    code: "/** @internal */\nexport const enum E { A }",
  },
  ...Object.fromEntries(
    ["export { E } from", "export * from", "export * as all from"].map((head) => [
      `stripped with its ${head}`,
      {
        ...inPackage(MAIN, `/** @internal */\n${head} "./deep/e.js";`),
        compilerOptions: { ...compilerOptions, stripInternal: true },
      },
    ]),
  ),
  "stripped with its namespace": {
    ...inPackage(MAIN),
    compilerOptions: { ...compilerOptions, stripInternal: true },
    code: "/** @internal */\nexport namespace N { export const enum E { A } }",
  },
  "a pattern for a folder that is named like a build": inPackage(
    { exports: { ".": "./dist/index.js", "./locales/*": "./dist/browser-locales/*" } },
    "",
  ),
  "a blocked subpath": inPackage({ exports: { "./*": "./dist/*.js", "./deep/*": null } }, ""),
  "a pattern that only allows deep imports": inPackage({ exports: { "./dist/*": "./dist/*" } }, ""),
  "through main": { ...inPackage(MAIN), ...reported("own") },
  "inside a namespace export": { ...inPackage(MAIN, 'export * as inner from "./deep/e.js";'), ...reported("own") },
  "through a subpath": {
    ...inPackage({ exports: { "./e": { import: { types: "./dist/deep/e.d.ts" } } } }),
    ...reported("own/e"),
  },
  "through a pattern": { ...inPackage({ exports: { "./*": "./dist/*.js" } }, ""), ...reported("own/deep/e") },
  "built by a bundler": {
    ...inPackage({ exports: "./dist/esm/index.mjs" }),
    compilerOptions: { noEmit: true },
    ...reported("own"),
  },
  "in hand-written typings, const stays": {
    file: "index.d.ts",
    files: { "package.json": '{ "name": "own", "types": "index.d.ts" }' },
    code: "export declare const enum «E» { A }",
    errors: [
      {
        id: "published",
        data: {
          name: "E",
          specifier: "own",
          advice: "Publish a union type of its values, or export an object for it from the JavaScript",
        },
      },
    ],
  },
  "a pattern for another folder": inPackage({ exports: { "./tools/*": "./dist/tools/*.js" } }, ""),
  "a subpath whose source is elsewhere": inPackage({ exports: { "./react": "./dist/react/index.js" } }),
  "hidden by publishConfig": inPackage(
    { exports: { "./*": "./src/*.ts" }, publishConfig: { exports: "./dist/index.js" } },
    "",
  ),
  "exposed by publishConfig": { ...inPackage({ publishConfig: MAIN }), ...reported("own") },
  ...Object.fromEntries(
    ["index.ts", "lib/index.ts", "source/index.ts"].map((file) => [
      `bundled from ${file}`,
      {
        file,
        compilerOptions: { noEmit: true },
        files: { "package.json": '{ "name": "own", "types": "dist/types/index.d.ts" }' },
        ...reported("own"),
      },
    ]),
  ),
  "in a block that declares the package itself": {
    file: "index.d.ts",
    files: { "package.json": '{ "name": "own", "types": "index.d.ts" }' },
    code: `
      declare module "own" { const enum «E» { A } }
      declare module "other" { const enum E { A } }`,
    errors: ["published"],
  },
});

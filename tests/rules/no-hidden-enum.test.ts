import { testRule } from "../support/rule-cases.js";

const packageJson = (fields: object = {}) => ({
  "package.json": JSON.stringify({ name: "kettle", version: "1.0.0", main: "main.js", types: "main.d.ts", ...fields }),
});

/** The enum's own file is linted, beside an entry point. */
const besideEntry = (entry: string, neededBy?: string, fields?: object, files: object = {}) => ({
  file: "heat.ts",
  code: `export enum ${neededBy ? "«Heat»" : "Heat"} { Low = "low", High = "high" }`,
  files: { ...packageJson(fields), "main.ts": `import { Heat } from "./heat"; ${entry}`, ...files },
  ...(neededBy && { errors: [{ id: "notExported", data: { name: "Heat", neededBy } }] }),
});

const HEAT = { "heat.ts": "export enum Heat { Low } export type Lid = 1; export const boil = (heat: Heat) => {};" };
const typeExport = (code: string, id: string, output: string) => ({
  code,
  files: { ...packageJson(), ...HEAT },
  errors: [{ id, suggest: { exportValue: output } }],
});

const BOIL = "export function boil(heat: Heat) {}";

testRule("no-hidden-enum", {
  "a parameter": besideEntry(BOIL, "boil"),
  "an option": besideEntry(
    "interface Options { inner?: { heats: Heat[] } } export const boil = (o: Partial<Options>) => {};",
    "boil",
  ),
  "a constructor": besideEntry("export class Kettle { constructor(heat?: Heat) {} }", "Kettle"),
  "a method of a result": besideEntry(
    "interface Kettle { set(heat: Heat): void } export declare function make(): Promise<Kettle>;",
    "Kettle.set",
  ),
  "beside a type that has no end": besideEntry(
    `interface Pair<K, V> { key: K; value: V }
    type Tree<T> = T extends string ? T : Pair<Tree<keyof T>, Tree<T[keyof T]>> | Tree<T[keyof T]>[];
    export declare function grow<T>(seed: T): Tree<T>; ${BOIL}`,
    "boil",
  ),
  "one of several enums": besideEntry("export enum Lid { Open } export function listen(event: Heat | Lid) {}"),
  "one of several objects": besideEntry("export function send(event: { heat: Heat } | { text: string }) {}"),
  "what a callback must return": besideEntry("export default function boil(choose: () => Heat) {}", "boil"),

  "export type": typeExport(
    'export { boil } from "./heat"; export type { Lid, «Heat» } from "./heat";',
    "onlyType",
    'export { boil } from "./heat"; export { type Lid, Heat } from "./heat";',
  ),
  "a type modifier, with no function that takes it": typeExport(
    'export { type Heat as «Warmth» } from "./heat";',
    "unneededType",
    'export { Heat as Warmth } from "./heat";',
  ),
  "it is reported once, at the export": {
    ...besideEntry(`export type { Heat }; ${BOIL}`),
  },

  "an export": besideEntry(`export { Heat }; ${BOIL}`),
  "an export of a namespace": besideEntry(`export * as heats from "./heat"; ${BOIL}`),
  "a property of an export": besideEntry(`export const enums = { Heat }; ${BOIL}`),
  "a constant for a member": besideEntry(`export const LOW = Heat.Low; ${BOIL}`),
  "another entry point": besideEntry(BOIL, undefined, { exports: { ".": "./main.js", "./heat": "./heat.js" } }),
  "an entry point whose source is not found": besideEntry(BOIL, undefined, {
    exports: { ".": "./main.js", "./x": "./x.js" },
  }),
  "a pattern of entry points": besideEntry(BOIL, undefined, { exports: { ".": "./main.js", "./*": "./*.js" } }),
  "a private package": besideEntry(BOIL, undefined, { private: true }),
  "a package with no typings": besideEntry(BOIL, undefined, { types: undefined }),
  "a const enum": { ...besideEntry(BOIL), code: "export const enum Heat { Low }" },
  "what users only receive": besideEntry(`
    export declare function heat(): Heat;
    export declare function watch(listener: (heat: Heat) => void): void;
    interface Reading { heat: Heat }
    export declare function read(): Reading;
    export declare function log(reading: Reading): void;
    export class Kettle { heat = Heat.Low as Heat; private set(heat: Heat) {} /** @internal */ reset(heat: Heat) {} }
    export declare function empty(kettle: Kettle): void;`),
  "what users can write without the enum": besideEntry(`
    export function boil(heat: Heat | "low" | "high") {}
    export function warm(options: Omit<{ heat: Heat; time: number }, "heat">) {}`),
  "data, and what is several calls away": besideEntry(`
    export function load(recipe: { steps: { heat: Heat }[] }) {}
    export declare function kitchen(): { stove(): { set(heat: Heat): void } };`),
  "a generic type that never ends": besideEntry(
    "interface Chain<T> { next(): Chain<T[]>; stop(heat: Heat): T } export declare const chain: Chain<1>;",
    "Chain.stop",
  ),
  "members that are offered in a table": besideEntry(`export const PRESETS = { gentle: [Heat.Low] }; ${BOIL}`),
  "a plain string in an overload or a union": besideEntry(`
    export function boil(heat: Heat): void;
    export function boil(heat: string): void;
    export function boil(heat: string) {}
    export function warm(heat: Heat | (string & {})) {}`),
  "a listener": besideEntry("export const on = (listener: (heat: Heat) => void) => listener(Heat.Low);"),
  "no suggestion where the import withholds it too": {
    code: 'import type { «Heat» } from "./heat"; export type { Heat };',
    files: { ...packageJson(), ...HEAT },
    errors: ["unneededType"],
  },
});

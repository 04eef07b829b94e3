// Random programs whose modules import each other. Each read that may come too early is marked, for a probe.
import fc from "fast-check";

const SIZE = 5;

/** What module `#` exports. Every value has an `n`, and every function gives one. */
const VALUES = [
  "export class Class# { static n = 1; }",
  "export const Object# = { n: 1 };",
  "export enum Enum# { n = 1 }",
  "export const enum Const# { n = 1 }",
  "export namespace Space# { export const n = 1; }",
  "const Listed# = { n: 1 }; export { Listed# };",
  "export default { n: 1 };",
  "export function hoisted#() { return { n: 1 }; }",
  "export function getter#() { return «Object#.n»; }",
  "export const arrow# = () => ({ n: 1 });",
  "export interface Type# { n: number }",
];

/** Ways to depend on module `#`: what to import, and what to do with it. `@` makes a name unique. */
export type Link = readonly [clause: string, code: string];

const LINKS: Link[] = [
  ["", ""],
  ["{ Class# as a@ }", "export type T@ = a@;"],
  ["{ Type# as a@ }", "export type T@ = a@;"],
  ["{ Class# as a@ }", "export const later@ = () => new a@();"],
  ["{ Object# as a@ }", "if (Math.random() > 1) same(a@.n, 1);"],
  ["{ Object# as a@ }", "try { a@.n; } catch {}"],
  ["{ Object# as a@ }", "export class Later@ { n = a@.n; }"],
  ["{ Object# as a@ }", "export const pick@ = ({ [a@.n]: item }: number[]) => item;"],
  ["{ Class# as a@ }", "class B@ extends «a@» {} same(B@.n, 1);"],
  ["{ Class# as a@ }", "export class Unused@ extends «a@» {}"],
  ["{ Class# as a@ }", "class B@ { static n = «a@.n»; } same(B@.n, 1);"],
  ["{ Class# as a@ }", "@decorate(«a@.n») class B@ {}"],
  ["{ Object# as a@ }", "const kept@ = { value: «a@» }; same(kept@.value.n, 1);"],
  ["{ Object# as a@ }", "const get@ = () => «a@.n»; same(get@(), 1);"],
  ["{ Object# as a@ }", "class B@ { n = «a@.n»; } same(new B@().n, 1);"],
  ["{ Enum# as a@ }", "same(«a@.n», 1);"],
  ["{ Const# as a@ }", "same(«a@.n», 1);"],
  ["{ Space# as a@ }", "same(«a@.n», 1);"],
  ["{ Listed# as a@ }", "same(«a@.n», 1);"],
  ["{ hoisted# as a@ }", "same(«a@()».n, 1);"],
  ["{ getter# as a@ }", "same(«a@()», 1);"],
  ["{ arrow# as a@ }", "same(«a@()».n, 1);"],
  ["* as a@", "same(«a@.Object#.n», 1);"],
  ["a@", "same(«a@.n», 1);"],
];

const moduleIndex = fc.nat({ max: SIZE - 1 });
const indexes = Array.from({ length: SIZE }, (_, index) => index);
const inSomeOrder = fc.shuffledSubarray(indexes, { minLength: SIZE });

function fill(text: string, target: number, unique = "") {
  return text.replaceAll("#", String(target)).replace(/(?<=\w)@/g, unique);
}

function moduleText(own: number, extraLinks: readonly Link[]) {
  const link = fc.record({
    target: moduleIndex.filter((index) => index !== own),
    way: fc.constantFrom(...LINKS, ...extraLinks),
    through: fc.constantFrom("m#", "m#", "m#", "stars", "names"),
  });
  const layout = fc.record({ links: fc.array(link, { maxLength: 3 }), valuesAt: fc.nat({ max: 4 }) });
  return layout.map(({ links, valuesAt }) => {
    const parts = links.map(({ target, way: [clause, code], through }, index) => {
      const file = `"./${clause === "a@" ? "m#" : through}.js"`;
      const statement = code.includes("FILE") ? "" : `import ${clause && `${clause} from `}${file};`;
      return fill(`${statement}\n${code.replace("FILE", file)}`, target, `${own}_${index}`);
    });
    parts.splice(valuesAt, 0, fill(VALUES.join("\n"), own));
    return parts.join("\n");
  });
}

const NAMES = "Class#, Object#, Enum#, Const#, Space#, Listed#, hoisted#, getter#, arrow#, type Type#";

const starsFrom = (order: number[]) => order.map((index) => `export * from "./m${index}.js";`);

/** The files of a program that starts at `main.ts`, which may load a last module by `import()`. */
export function moduleGraph(extraLinks: readonly Link[]) {
  return fc.record({
    ...Object.fromEntries(indexes.map((index) => [`m${index}.ts`, moduleText(index, extraLinks)])),
    "stars.ts": inSomeOrder.map((order) =>
      [...starsFrom(order.filter((one) => one > 1)), 'export * from "./inner.js";'].join("\n"),
    ),
    "inner.ts": inSomeOrder.map((order) => starsFrom(order.filter((one) => one <= 1)).join("\n")),
    "names.ts": inSomeOrder.map((order) =>
      order.map((one) => fill(`export { ${NAMES} } from "./m#.js";`, one)).join("\n"),
    ),
    "main.ts": fc
      .tuple(moduleIndex, moduleIndex)
      .map(([first, last]) => `import "./m${first}.js";\nexport const done = import("./m${last}.js");`),
  });
}

/** The program as a user would write it. */
export function withoutMarks(text: string) {
  return text.replace(/[«»]/g, "");
}

/** The program with each marked read in a probe, which records its failure and lets the program go on. */
export function withProbes(text: string, file: string) {
  const lines = text.split("\n").map((line, index) => {
    const probe = `probe("${file}:${index + 1}", () => $1)`;
    // A type cannot hold a probe, so the decorator's argument reads the class in place of the metadata.
    return line
      .replace(/@decorate\(1\) field\?: «(.*?)»/, `@decorate(${probe}.n) field?: unknown`)
      .replace(/«(.*?)»/, probe);
  });
  return lines.join("\n");
}

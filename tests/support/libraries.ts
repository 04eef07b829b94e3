import fc from "fast-check";
import type { Sources } from "./builders.js";

const value = fc.oneof(fc.integer({ min: -3, max: 300 }), fc.constantFrom("a", "b c", "it's", "1"));

const generatedValue = fc.record({
  members: fc.uniqueArray(fc.tuple(fc.constantFrom("A", "B", "C", "d-e", "constructor"), value), {
    minLength: 1,
    selector: ([name]) => name,
  }),
  kind: fc.constantFrom("enum", "enum", "class", "function", "const", "namespace"),
  layout: fc.constantFrom("direct", "named", "star", "namespaceExport", "namespace", "static", "merged", "importedAll"),
  damage: fc.constantFrom("none", "none", "whole", "member", "value"),
});

type Generated = typeof generatedValue extends fc.Arbitrary<infer T> ? T : never;

function damaged({ members, damage }: Generated) {
  if (damage === "member") return members.slice(1);
  return members.map(([name, declared], index) => [name, damage === "value" && index === 0 ? 777 : declared] as const);
}

/** A value of some kind with these members: its statics, properties or exports. */
function declarationOf({ kind }: Generated, name: string, members: ReturnType<typeof damaged>) {
  const list = (join: string, each: (key: string, real: string) => string) =>
    members.map(([key, real]) => each(key, JSON.stringify(real))).join(join);
  switch (kind) {
    case "enum":
      return `enum ${name} { ${list(", ", (key, real) => `"${key}" = ${real}`)} }`;
    case "class":
      return `class ${name} { ${list(" ", (key, real) => `static ${key} = ${real};`)} Never() {} }`;
    case "function":
      return `function ${name}() { return 1; } ${list(" ", (key, real) => `${name}.${key} = ${real};`)}`;
    case "const":
      return `const ${name} = { ${list(", ", (key, real) => `${key}: ${real}`)} };`;
    case "namespace":
      return `namespace ${name} { export function real() {} ${list(" ", (key, real) => `export const ${key} = ${real};`)} }`;
  }
}

/** Only an enum may have any text as a member's name, and be declared in two parts. */
function wellFormed(generated: Generated): Generated {
  if (generated.kind === "enum") return generated;
  const members = generated.members.filter(([key]) => /^[A-Z]$/.test(key));
  return { ...generated, members, layout: generated.layout === "merged" ? "direct" : generated.layout };
}

/** The entry point's line for a value, the value's own file, and its path in the exports. */
function place(generated: Generated, name: string): [index: string, own: string, path: string] {
  const members = damaged(generated);
  const declare = (list: typeof members) => declarationOf(generated, name, list);
  // A dropped value stays in the file, so that its name proves nothing.
  const isDropped = generated.damage === "whole";
  const used = `export function nameIn${name}(value: number) { return ${name}[value] ?? Object.keys(${name})[0]; }`;
  const own = `${isDropped ? "" : "export "}${declare(members)} ${used}`;
  const from = `from "./${name}.EXT";`;
  switch (generated.layout) {
    case "direct":
      return [own, "", name];
    case "merged":
      return [isDropped ? own : `export ${declare(members.slice(0, 1))} export ${declare(members.slice(1))}`, "", name];
    case "named":
      return [`export { ${isDropped ? "" : `${name} as Re${name}, `}nameIn${name} } ${from}`, own, `Re${name}`];
    case "star":
      return [`export * ${from}`, own, name];
    case "namespaceExport":
      return [`export * as in${name} ${from}`, own, `in${name}.${name}`];
    case "importedAll":
      return [`import * as all${name} ${from} export { all${name} };`, own, `all${name}.${name}`];
    case "namespace":
      return [`export namespace In${name} { ${own} }`, "", `In${name}.${name}`];
    case "static":
      return [
        `${declare(members)} export class Has${name} { ${isDropped ? "" : `static Kind = ${name};`} get() { return 1; } }`,
        "",
        `Has${name}.Kind`,
      ];
  }
}

/** Libraries of enums and other values in various module layouts, some damaged, with the path of each member that they would declare. */
export function generateLibraries(seed: number, count: number) {
  return fc.sample(fc.array(generatedValue, { minLength: 4, maxLength: 8 }), { seed, numRuns: count }).map((values) => {
    const sources: Sources = { index: "" };
    const paths = values.map(wellFormed).flatMap((generated, index) => {
      const [line, own, path] = place(generated, `E${index}`);
      sources.index = `${sources.index ?? ""}${line}\n`;
      if (own) sources[`E${index}`] = own;
      // Every object inherits a `constructor`, so a run cannot show that it is missing.
      const isObservable = (name: string) => name !== "constructor" || damaged(generated).some(([key]) => key === name);
      const names = [...generated.members.map(([name]) => name), "Never"].filter(isObservable);
      return [path, ...names.map((name) => `${path}.${name}`)];
    });
    return { sources, paths };
  });
}

import path from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { RUN_SCALE, useScratch } from "../support/project.js";
import { contradiction, observe, read } from "../support/reader.js";

const scratch = useScratch();

/** Fills each `$kind` of a template with something generated. */
function templates(parts: () => Record<string, fc.Arbitrary<string>>, ...texts: string[]) {
  return fc.constantFrom(...texts).chain((text) => {
    const holes = [...text.matchAll(/\$(\w+)/g)].map(([, kind = ""]) => parts()[kind] ?? fc.constant(kind));
    return fc.tuple(...holes).map((fillings) => text.replace(/\$\w+/g, () => fillings.shift() ?? ""));
  });
}

const words = {
  var: fc.constantFrom("a", "b", "E", "E"),
  key: fc.constantFrom("A", "B", "C"),
  num: fc.integer({ min: 1, max: 9 }).map(String),
  test: fc.constantFrom(
    "process.env.FLAG",
    "!process.env.FLAG",
    "true",
    "a === b",
    "E.B",
    '"C" in a',
    "typeof b.A === 'number'",
  ),
};

function expression(depth: number): fc.Arbitrary<string> {
  const plain = fc.oneof(words.var, fc.constantFrom("exports.E", "box.item", "list[0]", "get()", "holder.value"));
  if (depth === 0) return plain;
  const compound = templates(
    () => ({ ...words, obj: expression(depth - 1) }),
    "({ $key: $num })",
    "({ ...$obj })",
    "($test ? $obj : $obj)",
    "($obj || $obj)",
    "same($obj)",
    "[$obj][0]",
    "({ x: $obj }).x",
    "Object.create($obj)",
    "Object.assign({}, $obj, $obj)",
    "(() => $obj)()",
    "new Wrap($obj).inner",
    "first($obj, $obj)",
    "[$obj, $obj].find(Boolean)",
    "Object.fromEntries(Object.entries($obj))",
    "Object.values({ x: $obj })[0]",
    "same.call(null, $obj)",
    "same.apply(null, [$obj])",
    "($obj && $obj)",
    "self.call($obj)",
    "self.bind($obj)()",
    "boundSame($obj)",
    "Reflect.apply(self, $obj, list)",
    "Reflect.construct(Wrap, [$obj]).inner",
  );
  return fc.oneof(plain, compound);
}

function statement(depth: number): fc.Arbitrary<string> {
  const parts = () => ({ ...words, obj: expression(1), do: statement(depth - 1) });
  const simple = templates(
    parts,
    "$var = $obj;",
    "$obj.$key = $num;",
    "$obj.$key = $num;",
    "$obj.$key ??= $num;",
    "$obj.$key++;",
    "delete $obj.$key;",
    "$obj[name] = $num;",
    "put($obj, '$key', $num);",
    "Object.assign($obj, $obj);",
    "Object.defineProperty($obj, '$key', { value: $num, configurable: true });",
    "exports.E = $obj;",
    "box.item = $obj;",
    "list.unshift($obj);",
    "list[0] = $obj;",
    "holder.value = $obj;",
    "[a, b] = [$obj, $obj];",
    "({ item: $var } = box);",
    "Object.freeze($obj);",
    "hook($obj);",
    "Object.keys($obj).length;",
    "Reflect.set($obj, '$key', $num);",
    "for (const k in $obj) $obj[k] = $num;",
    "[$obj].forEach((o) => { o.$key = $num; });",
    "put.bind(null, $obj)('$key', $num);",
  );
  if (depth === 0) return simple;
  const compound = templates(
    parts,
    "if ($test) { $do } else { $do }",
    "if ($test) { $do $do }",
    "try { $do if ($test) throw 1; $do } catch { $do }",
    "for (let i = 0; i < 3; i++) { $do if ($test) continue; $do }",
    "for (let i = 0; i < turns; i++) { $do $do }",
    "(function () { $do if ($test) return; $do })();",
    "out: { $do if ($test) break out; $do }",
    "hook(() => { $do });",
    "switch (turns) { case 1: $do case 3: $do break; default: $do }",
    "exports['later' + count++] = function (name) { $do $do };",
    "exports['later' + count++] = (name) => { const E = a; $do };",
    "(async () => { $do })().catch(() => {});",
  );
  return fc.oneof(simple, compound);
}

const PRELUDE = `var E = { A: 1 }, a = {}, b = E, kept = {}, count = 0, name = "C", turns = process.env.FLAG ? 3 : 1;
const box = { item: {} }, list = [{}], holder = { get value() { return kept; }, set value(v) { kept = v; } };
const same = (x) => x, get = () => a;
function first() { return arguments[0]; }
function self() { return this; }
const boundSame = same.bind(null);
function put(to, key, value) { to[key] = value; }
class Wrap { constructor(inner) { this.inner = inner; } }
exports.E = E;
`;

const PATHS = ["A", "B", "C", "Given", "Hooked"].map((key) => `E.${key}`);

it("agrees with runs of programs that alias, change and hand around an enum", () => {
  const programs = fc.sample(fc.array(statement(2), { minLength: 1, maxLength: 5 }), {
    seed: 2026,
    numRuns: 1200 * RUN_SCALE,
  });
  const directory = scratch(
    Object.fromEntries(programs.map((program, index) => [`${index}.js`, PRELUDE + program.join("\n")])),
  );
  const files = programs.map((_, index) => path.join(directory, `${index}.js`));
  const runs = ["", "on"].map((FLAG) => observe(files, PATHS, { FLAG }));
  const faults: string[] = [];
  const missing = { asked: 0, known: 0 };
  for (const [index, file] of files.entries()) {
    for (const name of PATHS) {
      const seen = runs.flatMap((run) => run[index]?.[name] ?? []);
      const answer = read(file, name);
      const fault = contradiction(answer, seen);
      if (fault) faults.push(`${name} ${fault}: ${programs[index]?.join(" ") ?? ""}`);
      if (seen.length === 0) missing.asked++;
      if (answer.status === "absent") missing.known++;
    }
  }
  expect(faults.sort((left, right) => left.length - right.length).slice(0, 10)).toEqual([]);
  expect(missing.known / missing.asked).toBeGreaterThan(0.5);
});

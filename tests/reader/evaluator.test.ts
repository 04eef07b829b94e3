import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { type Files, useScratch } from "../support/project.js";
import { observe, read } from "../support/reader.js";

const scratch = useScratch();

function layOut(cases: Record<string, Files | string>) {
  const laidOut = Object.entries(cases).map(([title, given]) => {
    const files = typeof given === "string" ? { "index.js": given } : given;
    return { title, file: path.join(scratch(files), Object.keys(files)[0] ?? "") };
  });
  const runs = observe(
    laidOut.map(({ file }) => file),
    ["E.A", "E.B", "E.Given", "E.Hooked", "Nope"],
  );
  return laidOut.map((one, index) => ({ ...one, seen: runs[index] ?? {} }));
}

const CLASS = "function E() {} E.A = 1; E.prototype.run = function () {}; exports.E = E;";

// Each of these exports an E that has A = 1 and no B.
describe.each(
  layOut({
    "the last duplicate key wins": "module.exports = { E: { B: 2 }, E: { A: 0, A: 1 } };",
    "spreads and rest": "const { B, ...rest } = { A: 1, B: 2 }; module.exports = { ...{ E: { ...rest } } };",
    "a JSON file": { "index.js": 'exports.E = require("./e");', "e.json": '{ "A": 1 }' },
    "JSON in a string": `exports.E = JSON.parse('{"A":1}');`,
    "freeze and assign":
      "exports.E = Object.freeze(Object.assign({}, { A: 1 })); exports.E.B = 2; globalThis.hook(exports.E);",
    "statics on a function": "function api() {} api.E = { A: 1 }; module.exports = api;",
    "inherited statics":
      "class Base extends require('events') { static E = { A: 1 }; } module.exports = class extends Base {};",
    "a static block and a getter":
      "module.exports = class Api { static #e; static { this.#e = { A: 1 }; } static get E() { return Api.#e; } };",
    "an instance": "class Api extends require('events') { E = { A: 1 }; } module.exports = new Api();",
    "a lazy getter": {
      "index.js": 'Object.defineProperty(exports, "E", { get: () => require("./e") });',
      "e.js": "exports.A = 1;",
    },
    "a NODE_ENV switch": {
      "index.js":
        'if (process.env.NODE_ENV === "production") module.exports = require("./a"); else module.exports = require("./b");',
      "a.js": "exports.E = { A: 1 };",
      "b.js": "exports.E = { A: 1, Debug: 9 };",
    },
    "an .mjs wrapper": {
      "index.mjs": 'import all from "./e.cjs"; export const { E } = all;',
      "e.cjs": "exports.E = { A: 1 };",
    },
    "re-exports across packages": {
      "index.mjs": 'export * from "a";',
      "node_modules/a/package.json": '{ "exports": "./a.mjs" }',
      "node_modules/a/a.mjs": 'export { Inner as E } from "b";',
      "node_modules/b/index.js": "exports.Inner = { A: 1 };",
    },
    "a cycle of star exports": {
      "index.mjs": 'export * from "./a.mjs";',
      "a.mjs": 'export * from "./index.mjs"; export * from "./b.mjs";',
      "b.mjs": "export const E = { A: 1 };",
    },
    "a cycle of requires": { "index.js": 'exports.E = {}; require("./a");', "a.js": 'require("./index").E.A = 1;' },
    "a name that is not exported": "var B = 2, Nope = { B }; exports.E = { A: 1 };",
    "built from a list":
      'exports.E = "zero a".split(" ").reduce((all, name, index) => ({ ...all, [name.toUpperCase()]: index }), {});',
    "a deleted member": "exports.E = { A: 1, B: 2 }; delete exports.E.B;",
    "read by later functions":
      "const E = (exports.E = { A: 1 }); const nameOf = (e, v) => Object.keys(e).find((k) => e[k] === v); exports.later = (v) => nameOf(E, v) + JSON.stringify(E);",
    "read through a re-exported helper": {
      "index.js":
        'const tools = require("./tools"); exports.E = { A: 1 }; exports.later = () => tools.count(exports.E);',
      "tools.js":
        'const count = (e) => Object.keys(e).length; Object.defineProperty(exports, "count", { get: () => count });',
    },
    "a shadowing local": "const E = (exports.E = { A: 1 }); exports.later = (k) => { const E = {}; E[k] = 1; };",
    "a costly table beside it": "const t = []; for (let i = 0; i < 1e6; i++) t[i & 255] = i * i; exports.E = { A: 1 };",
    "modules in eval, as in a development bundle": `(function (exports) { eval("var e = { A: 1 };\\nexports.E = e;"); })(exports);`,
    "a registry of lazy modules": `var made = {}, makers = {};
      function load(id) { if (id in made) return made[id].exports; if (id in makers) { var make = makers[id]; delete makers[id]; var m = (made[id] = { exports: {} }); make.call(m.exports, m, m.exports); return m.exports; } throw new Error(id); }
      makers.x1 = function (m) { Object.defineProperty(m.exports, "E", { get: () => e, enumerable: true }); var e = { A: 1 }; };
      Object.keys(load("x1")).forEach((key) => Object.defineProperty(module.exports, key, { get: () => load("x1")[key] }));`,
    "a registry that is kept in a global, as Parcel's is": `var made = {}, makers = {}, load = globalThis.bundleRegistry1;
      if (load == null) {
        load = function (id) { if (id in made) return made[id].exports; var make = makers[id]; delete makers[id]; var m = (made[id] = { exports: {} }); make.call(m.exports, m, m.exports); return m.exports; };
        load.register = function (id, make) { makers[id] = make; };
        globalThis.bundleRegistry1 = load;
      }
      load.register("x1", function (m) { Object.defineProperty(m.exports, "E", { get: () => e }); var e = { A: 1 }; });
      Object.defineProperty(exports, "E", { get: () => load("x1").E });`,
    "a namespace on the global object, as protoc makes it": `var root = Function("return this")();
      for (var part of "shopProto.shop.E".split(".")) root = root[part] && root[part] !== Object.prototype[part] ? root[part] : (root[part] = {});
      shopProto.shop.E = { A: 1 }; for (var key in shopProto.shop) exports[key] = shopProto.shop[key];`,
    "made from a list of records, as protobuf-es does": `const mark = Symbol("type");
      function make(values) { const made = {}; for (const value of values) { const named = "local" in value ? value : { ...value, local: value.name }; made[named.local] = named.no; made[named.no] = named.local; } made[mark] = { values }; return made; }
      exports.E = make([{ no: 1, name: "A" }]); exports.later = () => exports.E[mark].values;`,
    "beside a package that is never read, and cannot reach it": {
      "index.js": 'const other = require("other"); exports.E = { A: 1 }; exports.later = () => other;',
      "node_modules/other/index.js": 'module.exports = require("./" + "more");',
      "node_modules/other/more.js": "",
    },
    "protobufjs static code": `var $root = {}; $root.E = (function () { var byId = {}, values = Object.create(byId); values[(byId[1] = "A")] = 1; return values; })(); module.exports = $root;`,
    "a constructor beside it that copies its fields": `const root = (module.exports = { E: { A: 1 } });
      root.Message = function (fields) { for (const key of Object.keys(fields)) this[key] = fields[key]; };
      root.later = (fields) => new root.Message(fields);`,
    "read by the platform": `const E = (exports.E = { A: 1 }); const util = require("util"); structuredClone(E);
      exports.later = (key) => [Reflect.get(E, key), util.inspect(E), structuredClone(E)];`,
    "built-ins from a global object that is searched for": `var root = (process.versions.node && global) || (typeof self !== "undefined" && self) || globalThis;
      var $Object = root.Object; exports.E = $Object.create($Object.create(null)); exports.E.A = 1;`,
    "beside a method that is picked by name": `function Message() {} Message.E = { A: 1 }; Message.encode = () => 1;
      Message.later = (short) => Message[short ? "encode" : "toString"](); module.exports = Message;`,
    "a class that a subclass applies": `${CLASS} exports.Sub = function () { return E.apply(this, arguments) || this; };`,
    "a class that is bound, or made by reflection": `${CLASS} exports.later = (...args) => [E.bind(null), Reflect.construct(E, args)];`,
    "one of many classes that a helper tests for": `const is = (value, type) => value instanceof type;
      const others = Array.from("0123456789").map(() => class {}); class E {} exports.E = Object.assign(E, { A: 1 });
      exports.later = (value) => is(value, others[value]) || is(value, E);`,
    "a class whose instances are copied, or read by key": `module.exports.E = class { static A = 1;
      toJSON() { return { ...this }; } mark(unit, key) { this[unit][key] = true; } };`,
    "a class that extends a collection": "exports.E = class extends Map { static A = 1; };",
    "given to an inherited method of an object that is handed out": `${CLASS} class Log { check(type) { return type.name; } }
      const log = new Log(); globalThis.hook(log); exports.later = () => log.check(E);`,
    "given to a bound function": `const E = (exports.E = { A: 1 }); const has = ((e, key) => key in e).bind(null, E);
      exports.later = (key) => has(key);`,
    "only tested before &&": "const E = (exports.E = { A: 1 }); exports.later = () => globalThis.hook(E && E.A);",
    "holding a function of the platform": `const E = (exports.E = { A: 1, isWhole: Number.isInteger }); exports.later = (n) => E.isWhole(n);`,
    "beside a require that is hidden from bundlers": `exports.E = { A: 1 };
      exports.later = () => module[("require" + Math.random()).slice(0, 7)].call(module, "timers");`,
    "wasm-bindgen glue": `module.exports.E = Object.freeze({ A: 1, 1: "A" }); module.exports.log = function () {};
      new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0])), { glue: module.exports });`,
  }),
)("$title", ({ file, seen }) => {
  it("is understood", () => {
    expect(Object.keys(seen)).toEqual(["E.A"]);
    expect(read(file, "E.A")).toMatchObject({ status: "present", values: [1] });
    expect([read(file, "E.B").status, read(file, "Nope").status]).toEqual(["absent", "absent"]);
  });
});

const E = "const E = (exports.E = { A: 1 });";

// In each of these, E gains a member in a way that is easy to overlook.
describe.each(
  layOut({
    "a computed write": `${E} E[process.env.MISSING ?? "B"] = 2;`,
    "unknown code": `${E} globalThis.hook({ inside: [E] });`,
    "a callback, and then a copy":
      "const draft = {}; globalThis.hook(() => { draft.B = 2; }); exports.E = { ...draft };",
    "a proxy": "exports.E = new Proxy({}, { get: () => 2 });",
    "an unknown prototype": "exports.E = Object.create(globalThis.hook({}));",
    "a later function": `${E} exports.later = () => { E.B = 2; };`,
    "a later alias and helper": `${E} const put = (to, key) => { to[key] = 2; }; exports.later = (key) => { let e; e = E; put(e, key); };`,
    "a later this": `${E} exports.later = function (key) { const self = this; self.E[key] = 2; };`,
    "a later result": `${E} class Box { get() { return E; } } exports.later = (key) => { new Box().get()[key] = 2; };`,
    "a later reflection": `${E} exports.later = (key) => { Reflect.get(exports, "E")[key] = 2; };`,
    "a falsy key": `${E} E[((process.env.MISSING && "A") ?? "B") || "A"] = 2;`,
    "a later list": `${E} exports.later = (key) => [E].forEach((e) => { e[key] = 2; });`,
    "a later replacement": { "index.mjs": "export let E = { A: 1 }; export function later() { E = { B: 2 }; }" },
    "a later sibling": {
      "index.js": `${E} exports.later = () => require("./more");`,
      "more.js": 'require("./index").E.B = 2;',
    },
    "a computed sibling": {
      "index.js": `${E} exports.later = (name) => require("./" + name);`,
      "Given.js": 'require("./index").E.B = 2;',
    },
    "a bound helper": `${E} exports.later = function (to, key) { to[key] = 2; }.bind(null, E);`,
    "a later apply": `${E} const list = [E]; function put(to) { to.B = 2; } exports.later = () => put.apply(null, list);`,
    "a later apply to it": `${E} function put(key) { this[key] = 2; } exports.later = (key) => Reflect.apply(put, E, [key]);`,
    "a later bind": `${E} function put(to, key) { to[key] = 2; } exports.later = (key) => put.bind(null, E)(key);`,
    "a later bind of a built-in": `${E} exports.later = () => Object.assign.bind(null, E)({ B: 2 });`,
    "the result of a later bind": `${E} const get = () => E; exports.later = (key) => { get.bind(null)()[key] = 2; };`,
    "a later call of a bound function": `${E} const put = ((key, to) => { to[key] = 2; }).bind(null, "B"); exports.later = () => put(E);`,
    "the receiver of a bound function": `${E} const get = function () { return this; }.bind(exports);
      exports.later = (key) => { get().E[key] = 2; };`,
    "a later call of what may be unknown": `${E} globalThis.addB = new Function("this.B = 2"); function idle() {}
      exports.later = (key) => (key ? globalThis["add" + key.replace("Given", "B")] : idle).call(E);`,
    "a method that is named apply": `${E} function patch() {} patch.apply = (to, key) => { to[key] = 2; }; exports.later = (key) => patch.apply(E, key);`,
    "a later reflective construction": `${E} class Adder { add(key) { E[key] = 2; } }
      exports.later = (key) => Reflect.construct(Object, [], Adder).add(key);`,
    "a later prototype": `${E} const child = Object.create(E); exports.later = (key) => { Object.getPrototypeOf(child)[key] = 2; };`,
    "a class that a helper extends": `${CLASS} const put = (type, key) => { type[key] = 2; }; exports.later = (key) => put(E, key);`,
    "an instance's constructor": `${CLASS} const one = new E(); exports.later = (key) => { one.constructor[key] = 2; };`,
    "an inherited method": `${E} class Box { put(to, key) { to[key] = 2; } } const box = new Box(); globalThis.hook(box);
      exports.later = (key) => box.put(E, key);`,
    "an async function": `${E} (async () => { E.B = 2; })();`,
    "a generator": `${E} [...(function* () { E.B = 2; })()];`,
    "a setter": `${E} ({ set x(value) { E.B = value; } }).x = 2;`,
    "a conversion": `${E} "" + { toString() { E.B = 2; } };`,
    "a thrown object": `${E} try { throw E; } catch (e) { e.B = 2; }`,
    "an interrupted try": `${E} let to = {}; try { to = E; globalThis.missing(); to = {}; } catch { to.B = 2; }`,
    "an early return": `${E} (function () { E.B = 2; if (!process.env.MISSING) return; delete E.B; })();`,
    "a map": `${E} new Map([[1, E]]).get(1).B = 2;`,
    "the parent module": { "index.js": `${E} require("./child");`, "child.js": "module.parent.exports.E.B = 2;" },
    "an eval": `${E} eval(process.env.MISSING ?? "E.B = 2");`,
    "a package that is required and never read": {
      "index.js": 'const more = require("more"); exports.E = { ...require("core").E }; exports.Core = require("core");',
      "node_modules/core/index.js": "exports.E = { A: 1 };",
      "node_modules/more/index.js": 'require("./patch");',
      "node_modules/more/patch.js": 'require("core").E.B = 2;',
    },
    "a package that a later function requires": {
      "index.js": 'exports.E = require("core").E; exports.later = () => { require("more"); };',
      "node_modules/core/index.js": "exports.E = { A: 1 };",
      "node_modules/more/index.js": 'require("core").E.B = 2;',
    },
    "a global that the host has after all": `${E} exports.now = Date.now(); if (globalThis.hook) E.B = 2; else globalThis.hook = function () {};`,
    "a function's name": "function B() {} exports.E = { [B.name]: 2 };",
    "sloppy arguments": `${E} (function (e) { arguments[0] = E; e.B = 2; })({});`,
    "a block's function": `${E} { function add() { E.B = 2; } } add();`,
  }),
)("$title", ({ file, seen }) => {
  it("is not taken for absent", () => {
    const gained = Object.keys(seen).filter((name) => name.startsWith("E.") && name !== "E.A");
    expect(gained).not.toEqual([]);
    for (const name of gained) expect(read(file, name).status).not.toBe("absent");
  });
});

it("treats __proto__ and constructor as ordinary names", () => {
  const file = path.join(
    scratch({ "index.js": 'exports.E = { ["__proto__"]: 1, constructor: 2 }; exports.F = {};' }),
    "index.js",
  );
  expect(["E.__proto__", "E.constructor"].map((name) => read(file, name).values)).toEqual([[1], [2]]);
  expect(["F.__proto__", "F.constructor", "F.toString"].map((name) => read(file, name).status)).toEqual([
    "absent",
    "absent",
    "absent",
  ]);
});

it("never runs what it reads", () => {
  const directory = scratch({
    "index.js":
      'require("fs").writeFileSync(__dirname + "/ran", ""); globalThis.ran = Object.prototype.ran = true; exports.E = {};',
  });
  expect(read(path.join(directory, "index.js"), "E").status).toBe("present");
  expect([fs.readdirSync(directory), "ran" in globalThis]).toEqual([["index.js"], false]);
});

it.each(["plugin ? 1 : 0", "typeof plugin", "plugin === 1"])("loads a deferred module that only %s reads", (use) => {
  const directory = scratch({
    "index.js": `exports.E = require("core").E; const plugin = require("plugin"); exports.name = require("plugin/name"); exports.later = () => ${use};`,
    "node_modules/core/index.js": "exports.E = { A: 1 };",
    "node_modules/plugin/index.js": 'require("core").E.B = 2;',
    "node_modules/plugin/name.js": 'module.exports = "plugin";',
  });
  expect(read(path.join(directory, "index.js"), "E.B")).toMatchObject({ status: "present", values: [2] });
});

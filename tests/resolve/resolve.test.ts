import { execFileSync } from "node:child_process";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { isSamePath, pathWithin } from "../../src/disk/paths.js";
import { filesUnseenByNode } from "../../src/reader/node-names.js";
import { candidatesFor } from "../../src/resolve/candidates.js";
import { resolveAsMetro } from "../support/metro.js";
import { nodeVersion } from "../support/node-versions.js";
import { useScratch } from "../support/project.js";

const scratch = useScratch();
const loader = { conditions: [], suffixes: [], mayBeBundled: true };

it.each([
  [{}, "index.js index.ios.js index.android.js index.native.js index.web.js"],
  [{ main: "lib" }, "lib/index.ios.tsx lib/index.native.ts"],
  [{ main: "a.js", browser: "b", "react-native": "c" }, "a.js b.js c.js c.android.js"],
  [{ main: "a.js", "react-native": { "./a.js": "./b.js" } }, "a.js b.js"],
  [{ main: "a.js", browser: { "./a.js": "./b.js" } }, "a.js b.js"],
  [
    { "react-native": "a.js", exports: { "react-native": "./b.js", browser: "./c.js", default: "./d.js" } },
    "a.js b.js c.js d.js",
  ],
])("finds what Metro loads for %j with %s", (packageJson, names) => {
  const files = Object.fromEntries(names.split(" ").map((name) => [`node_modules/lib/${name}`, ""]));
  const directory = scratch({
    ...files,
    "node_modules/lib/package.json": JSON.stringify({ name: "lib", ...packageJson }),
  });
  const byMetro = ["ios", "android", "web"].flatMap((platform) =>
    [true, false].flatMap(
      (readsExports) => resolveAsMetro(path.join(directory, "main.js"), "lib", platform, { readsExports }) ?? [],
    ),
  );
  expect(byMetro).not.toEqual([]);
  expect(candidatesFor({ directory, specifier: "lib", format: "import" }, loader).files).toEqual(
    expect.arrayContaining(byMetro),
  );
});

it.each([20, 22, 24])("finds the names in CommonJS that Node %i does", (major) => {
  const modules = [
    "exports.a = 1; module.exports.b = 2;",
    "const a = 1, b = 2; module.exports = { a, b };",
    'module.exports = { a: require("./inner"), b: 2 };',
    "const all = { a: 1, b: 2 }; module.exports = all;",
    'module.exports = require("./inner");',
    'module.exports = { ...require("./inner"), b: 2 };',
    'module.exports = require("./data.json");',
    'Object.defineProperty(exports, "a", { enumerable: true, get: function () { return Math.PI; } }); Object.defineProperty(exports, "b", { get: () => 1 + 1 });',
    'const __exportStar = (from) => Object.assign(exports, from);\n__exportStar(require("./inner"), exports);',
    "let a, b; Object.assign(exports, { a, b }); 0 && (module.exports = { a });",
  ];
  const directory = scratch({
    ...Object.fromEntries(modules.map((text, index) => [`${index}.js`, text])),
    "inner.js": "exports.a = 1;",
    "data.json": '{ "a": 1 }',
  });
  const script = `const seen = []; for (let index = 0; index < ${modules.length}; index++) { const all = await import("./" + index + ".js"); seen.push(["a" in all, "b" in all]); } console.log(JSON.stringify(seen));`;
  const seen: unknown = JSON.parse(
    execFileSync(nodeVersion(major), ["--input-type=module", "-e", script], { cwd: directory, encoding: "utf8" }),
  );
  expect(
    modules.map((_, index) =>
      ["a", "b"].map(
        (name) =>
          !filesUnseenByNode(
            { directory, specifier: `./${index}.js`, format: "import" },
            { name, typings: "", oldestNode: () => major },
            loader,
          ),
      ),
    ),
  ).toEqual(seen);
});

describe("paths", () => {
  const windows = { path: path.win32, isCaseSensitive: false };
  const linux = { path: path.posix, isCaseSensitive: true };

  it("are the same on Windows whatever their drive letter's case and their slashes", () => {
    expect(isSamePath("c:/Work/app", "C:\\work\\app\\", windows)).toBe(true);
    expect(isSamePath("c:/work", "d:/work", windows)).toBe(false);
    expect(pathWithin("C:\\work", "c:/work/src/Main.ts", windows)).toBe("src\\Main.ts");
    expect(pathWithin("C:\\work", "D:\\work\\main.ts", windows)).toBeUndefined();
  });

  it("differ by case on Linux", () => {
    expect(isSamePath("/Work", "/work", linux)).toBe(false);
    expect([
      pathWithin("/work", "/workshop/a", linux),
      pathWithin("/", "/a", linux),
      pathWithin("/a", "/a", linux),
    ]).toEqual([undefined, "a", ""]);
  });
});

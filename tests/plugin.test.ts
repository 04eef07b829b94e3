import fs from "node:fs";
import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { subset } from "semver";
import { describe, expect, it } from "vitest";
import plugin, { configs, meta, rules } from "../index.js";
import { CHECKOUT } from "./support/project.js";

function lint(filename: string, code: string, ...more: Linter.Config[]) {
  return new Linter().verify(code, [{ files: ["**/*.ts"], languageOptions: { parser } }, ...more], filename);
}

it("exports the same parts by default and by name", () => {
  const { name, version } = JSON.parse(fs.readFileSync(path.join(CHECKOUT, "package.json"), "utf8")) as Record<
    string,
    string
  >;
  expect(plugin).toEqual({ meta, rules, configs });
  expect(meta).toEqual({ name, version, namespace: "honest-enums" });
  expect(Object.keys(configs)).toEqual([
    "auto",
    "base",
    "recommended",
    "recommended-latest",
    "strict",
    "untyped",
    "legacy-recommended",
    "legacy-recommended-latest",
  ]);
  expect(configs.recommended.plugins?.["honest-enums"]).toBe(plugin);
  expect(configs.recommended.languageOptions).toBeUndefined();
});

it.each(Object.entries(rules))("%s has a page, tests and a place in the configs", (name, rule) => {
  expect(fs.existsSync(new URL(rule.meta?.docs?.url ?? ""))).toBe(true);
  expect(fs.existsSync(path.join(CHECKOUT, `tests/rules/${name}.test.ts`))).toBe(true);
  expect(configs["recommended-latest"].rules).toHaveProperty([`honest-enums/${name}`]);
});

it("claims no version of Node that a dependency refuses", () => {
  const manifestOf = (folder: string) =>
    JSON.parse(fs.readFileSync(path.join(CHECKOUT, folder, "package.json"), "utf8")) as {
      engines?: { node?: string };
      dependencies?: object;
      peerDependencies?: object;
    };
  const { engines, dependencies, peerDependencies } = manifestOf("");
  const refusing = Object.keys({ ...dependencies, ...peerDependencies }).filter(
    (name) => !subset(engines?.node ?? "*", manifestOf(`node_modules/${name}`).engines?.node ?? "*"),
  );
  expect(refusing).toEqual([]);
});

it("keeps the released configs as they were", () => {
  const names =
    "ambient-member-order no-const-enum-as-value no-const-enum-index-access no-enum-drift no-lying-declare no-phantom-enum no-published-const-enum no-unsafe-reverse-mapping";
  const released = Object.fromEntries(names.split(" ").map((name) => [`honest-enums/${name}`, "error"]));
  expect([configs.recommended.rules, configs["legacy-recommended"].rules]).toEqual([released, released]);
  expect(Object.keys(configs.strict.rules ?? {})).toEqual(Object.keys(released));
});

it("gives oxlint and an eslintrc the rules of recommended-latest", () => {
  const forOxlint = JSON.parse(fs.readFileSync(path.join(CHECKOUT, "oxlint.json"), "utf8")) as { rules: object };
  const { rules: latest } = configs["recommended-latest"];
  expect([forOxlint.rules, configs["legacy-recommended-latest"].rules]).toEqual([latest, latest]);
});

describe("without type information", () => {
  it("gives a TypeScript file one error that names the mend", () => {
    expect(lint("a.ts", "f();", configs.recommended).map(({ message }) => message)).toEqual([
      expect.stringContaining("projectService"),
    ]);
  });

  it("skips any other file", () => {
    expect(lint("eslint.config.js", "export default [];", configs.recommended)).toEqual([]);
  });

  it("runs the untyped config", () => {
    expect(lint("a.ts", "declare enum E { A = 1, B }", configs.untyped).map(({ ruleId }) => ruleId)).toEqual([
      "honest-enums/ambient-member-order",
    ]);
  });
});

it.each([
  [{ transpileOnly: "yes" }, 'settings["honest-enums"].transpileOnly must be true or false, but it is "yes".'],
  [{ compiler: "babel" }, '.compiler must be "tsc", "transpile" or "strip", but it is "babel".'],
  [{ conditions: "worker" }, ".conditions must be an array"],
  [{ provided: [1] }, ".provided must be an array"],
  [{ provides: [] }, ".provides is not a setting"],
  [true, 'settings["honest-enums"] must be an object'],
])("names the wrong setting in %j", (settings, message) => {
  expect(() => lint("a.ts", "", configs.untyped, { settings: { "honest-enums": settings } })).toThrow(message);
});

import path from "node:path";
import { setTimeout } from "node:timers/promises";
import v8 from "node:v8";
import vm from "node:vm";
import { expect, it } from "vitest";
import { readProjectConfig } from "../../src/projects/configs.js";
import { Project } from "../../src/projects/project.js";
import { SharedWork } from "../../src/projects/shared-work.js";
import { useScratch } from "../support/project.js";

const scratch = useScratch();

it("shares a dependency's tree between projects, unless their options would parse it differently", () => {
  const projects = { one: "es2022", same: "es2022", other: "es2017" };
  const files = Object.entries(projects).flatMap(([name, target]) => {
    const compilerOptions = { target, noLib: true, types: [], paths: { "@/*": ["./*"] } };
    return [
      [`${name}/tsconfig.json`, JSON.stringify({ compilerOptions })] as const,
      [`${name}/main.ts`, 'import "lib";'] as const,
    ];
  });
  const directory = scratch({ ...Object.fromEntries(files), "node_modules/lib/index.d.ts": "export {};" });
  const [one, same, other] = Object.keys(projects).map((name) => {
    const { program } = new Project(readProjectConfig(path.join(directory, name, "tsconfig.json")));
    return program.getSourceFiles().find(({ fileName }) => fileName.includes("node_modules"));
  });
  expect([one !== undefined, one === same, one === other]).toEqual([true, true, false]);
});

it("lets go of a project's options, by which caches hold its program, while the shared work lives on", async () => {
  const directory = scratch({
    "tsconfig.json": JSON.stringify({ compilerOptions: { noLib: true, types: [] } }),
    "main.ts": 'import "./other";',
    "other.ts": "export {};",
  });
  const shared = new SharedWork();
  const optionsOfNewProject = () => {
    const { program } = new Project(shared.configAt(path.join(directory, "tsconfig.json")), shared);
    return new WeakRef(program.getCompilerOptions());
  };
  const [first] = [optionsOfNewProject(), optionsOfNewProject()];
  // A weak reference holds its target until the current task ends.
  await setTimeout();
  v8.setFlagsFromString("--expose-gc");
  (vm.runInNewContext("gc") as () => void)();
  expect(first.deref()).toBeUndefined();
  expect(optionsOfNewProject().deref()).toBeDefined();
});

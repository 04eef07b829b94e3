import path from "node:path";
import { expect, it } from "vitest";
import { readProjectConfig } from "../../src/projects/configs.js";
import { Project } from "../../src/projects/project.js";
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

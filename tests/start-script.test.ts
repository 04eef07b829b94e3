import { expect, it } from "vitest";
import { rules } from "../index.js";
import { COMMAND, LYING_LIBRARY, run } from "./support/consumer.js";
import { CHECKOUT, projectFiles, useScratch } from "./support/project.js";

const scratch = useScratch();

it("shows one fault of each kind in the examples", () => {
  const { status, stdout } = run(CHECKOUT, "node scripts/start.js");
  expect([status, stdout.match(/(?<=honest-enums\/)[\w-]+$/gm)?.sort()]).toEqual([0, Object.keys(rules).sort()]);
});

it("is the command, in the folder where npm was run", () => {
  const main = 'import { Gone, Real } from "lib";\nGone.A + Real.A;\n';
  const directory = scratch(projectFiles({ ...LYING_LIBRARY, "main.ts": main }));
  expect(run(CHECKOUT, "node scripts/start.js .", { INIT_CWD: directory })).toEqual(run(directory, COMMAND));
});

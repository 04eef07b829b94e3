import { createRequire } from "node:module";
import path from "node:path";
import type createDebug from "debug";
import type * as eslint from "eslint";
import fc from "fast-check";
import { expect, vi } from "vitest";
import { summarise } from "./lint.js";
import { writeFiles } from "./project.js";
import { PARTS, projectOf, type Setup } from "./setups.js";

export function sampleSetups(numRuns: number, fixed: Partial<Setup> = {}) {
  const parts = Object.entries(PARTS).map(([part, names]) => [part, fc.constantFrom<string>(...names)] as const);
  const drawn = fc.sample(fc.record(Object.fromEntries(parts)), { seed: 1, numRuns });
  return drawn.map((setup) => ({ ...setup, ...fixed }) as Setup);
}

const isOurs = ({ ruleId }: eslint.Linter.LintMessage) => ruleId?.startsWith("honest-enums/") === true;

let count = 0;

/** Lints a setup without and with our entries, using the packages that are installed in `root`. */
export async function expectGoodGuest(root: string, setup: Setup) {
  const require = createRequire(path.join(root, "index.js"));
  const load = (require("eslint") as typeof eslint).loadESLint as (options: object) => Promise<typeof eslint.ESLint>;
  const ESLint = await load({ useFlatConfig: true });
  const debug = createRequire(require.resolve("eslint-plugin-honest-enums"))("debug") as typeof createDebug;

  async function lint(withOurs: boolean) {
    const { files, fault } = projectOf(setup, withOurs);
    const directory = writeFiles(path.join(root, `project-${count++}`), files);
    const results = await new ESLint({ cwd: path.join(directory, setup.from) }).lintFiles(directory);
    (require("@typescript-eslint/parser") as { clearCaches(): void }).clearCaches();
    const only = (keep: (message: eslint.Linter.LintMessage) => boolean) =>
      results.map((result) => ({ ...result, messages: result.messages.filter(keep) }));
    const theirs = only((message) => !isOurs(message)).flatMap(({ filePath, messages }) =>
      messages.map((message) => JSON.stringify([filePath, message]).replaceAll(path.basename(directory), "")),
    );
    const typed = only(({ message }) => message.includes(" typed by ")).filter(({ messages }) => messages.length > 0);
    const isRefused = results.some(
      ({ filePath, fatalErrorCount }) => fatalErrorCount > 0 && fault.includes(`/${path.basename(filePath)}:`),
    );
    return { theirs: theirs.sort(), ours: summarise(directory, only(isOurs)), typed, fault, isRefused };
  }

  const before = await lint(false);
  const log = vi.spyOn(debug, "log").mockImplementation(() => undefined);
  debug.enable("honest-enums:projects");
  const after = await lint(true);
  debug.disable();
  const parsedByUs = log.mock.calls.map(([, file]) => file as string);
  log.mockRestore();

  const title = JSON.stringify(setup);
  expect(before.theirs, title).not.toEqual([]);
  expect(after.theirs, title).toEqual(before.theirs);
  // No rule runs on a file that the user's own parser refuses.
  expect(after.ours, title).toEqual(before.isRefused ? [] : [after.fault]);
  expect(
    after.typed.map(({ filePath }) => filePath).filter((file) => parsedByUs.includes(file)),
    title,
  ).toEqual([]);
}

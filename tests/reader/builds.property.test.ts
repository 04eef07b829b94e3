import { expect, it } from "vitest";
import { BUILDERS, minifyBuild } from "../support/builders.js";
import { generateLibraries } from "../support/libraries.js";
import { RUN_SCALE, useScratch } from "../support/project.js";
import { contradiction, observe, read, scanned } from "../support/reader.js";

const scratch = useScratch();

it.each(Object.entries(BUILDERS).map(([name, build], seed) => ({ name, build, seed })))(
  "agrees with a run of what $name builds",
  async ({ build, seed }) => {
    const faults: string[] = [];
    const tally = { asked: 0, known: 0 };
    for (const { sources, paths } of generateLibraries(seed, 3 * RUN_SCALE)) {
      const files = [await build(sources, scratch({})), await build(sources, scratch({}))];
      await minifyBuild(files[1] ?? "");
      for (const [index, seen] of observe(files, paths).entries()) {
        expect(seen.error).toBeUndefined();
        for (const path of paths) {
          const answer = read(files[index] ?? "", path);
          const fault = contradiction(answer, seen[path]);
          if (fault) faults.push(`${path} ${fault} in ${JSON.stringify(sources)}`);
          const scanHit = scanned(files[index] ?? "", path);
          const isMisread =
            scanHit && (!seen[path] || (scanHit.value !== undefined && !seen[path].includes(scanHit.value)));
          if (isMisread) faults.push(`${path} is skimmed wrongly in ${JSON.stringify(sources)}`);
          tally.asked++;
          if (answer.status === (seen[path] ? "present" : "absent")) tally.known++;
        }
      }
    }
    expect(faults).toEqual([]);
    expect(tally.known / tally.asked).toBeGreaterThanOrEqual(0.95);
  },
);

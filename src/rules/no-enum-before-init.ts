import { earlyReadsIn } from "../checks/load-order/early-reads.js";
import { createTypedRule } from "../lint/create-rule.js";
import { IMPORT_DIRECTLY, earlyReadReport } from "../lint/early-read-reports.js";

export default createTypedRule<"aboveEnum" | "importDirectly" | "inCycle" | "throughBarrel">({
  name: "no-enum-before-init",
  meta: {
    type: "problem",
    docs: { description: "Disallow reading an enum before it is made" },
    hasSuggestions: true,
    schema: [],
    messages: {
      inCycle:
        "{{name}} is still undefined here when {{entry}} is the entry point: the import cycle {{chain}} runs this before {{home}} has made it. Move the enum to a file of its own.",
      throughBarrel:
        "{{name}} is still undefined here when {{entry}} is the entry point: the import cycle {{chain}} runs this before the barrel has passed it on. Import it from {{home}} instead.",
      aboveEnum:
        "{{name}} is still undefined here: line {{line}} runs this before the enum is made. Move the enum above that line.",
      importDirectly: IMPORT_DIRECTLY,
    },
  },
  check: (subject, { cwd }) =>
    earlyReadsIn(subject)
      .filter(({ enumUse }) => enumUse)
      .map((early) => earlyReadReport(subject, cwd, early, "aboveEnum")),
});

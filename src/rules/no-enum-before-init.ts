import { earlyReadsIn } from "../checks/load-order/early-reads.js";
import { createTypedRule } from "../lint/create-rule.js";
import { earlyReadReport, IMPORT_DIRECTLY } from "../lint/early-read-reports.js";

export default createTypedRule<"aboveEnum" | "importDirectly" | "inCycle" | "throughBarrel">({
  name: "no-enum-before-init",
  meta: {
    type: "problem",
    docs: { description: "Disallow reading an enum before it is initialized" },
    hasSuggestions: true,
    schema: [],
    messages: {
      inCycle:
        "`{{name}}` is read before it is initialized (it is still `undefined`). Import cycle: {{chain}}, entered from {{entry}}. Move the enum from {{home}} to a file of its own, or remove {{firstImport}}.",
      throughBarrel:
        "`{{name}}` is read before it is initialized (it is still `undefined`). Import cycle: {{chain}}, entered from {{entry}}. Import `{{name}}` directly from {{home}} instead.",
      aboveEnum:
        "`{{name}}` is read before it is initialized (it is still `undefined`). Line {{line}} runs this code before the declaration. Move the enum above that line.",
      importDirectly: IMPORT_DIRECTLY,
    },
  },
  check: (fileContext, { cwd }) =>
    earlyReadsIn(fileContext)
      .filter(({ enumUse }) => enumUse)
      .map((early) => earlyReadReport(fileContext, cwd, early, "aboveEnum")),
});

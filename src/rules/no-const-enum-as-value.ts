import { isFaultyObjectUse, needsWholeObject, objectEmissionOf } from "../checks/const-enums/const-objects.js";
import { dropConst } from "../fixes/keywords.js";
import { orMakeItRegular } from "../lint/advice.js";
import { ALLOW_PRESERVED_SCHEMA, type AllowPreserved } from "../lint/allow-preserved.js";
import { createTypedRule } from "../lint/create-rule.js";
import type { Report } from "../lint/report.js";
import { usesIn } from "../verdict/reads.js";

type MessageId = "dropConst" | "erased" | "rejected";

export default createTypedRule<MessageId, AllowPreserved>({
  name: "no-const-enum-as-value",
  meta: {
    type: "problem",
    docs: { description: "Disallow using a const enum as an object" },
    hasSuggestions: true,
    schema: [ALLOW_PRESERVED_SCHEMA],
    defaultOptions: [{ allowPreserved: false }],
    messages: {
      erased:
        "`{{name}}` is not defined at runtime. It is a const enum, so the compiler emits no object for it. List the members that you need by name{{orElse}}.",
      rejected:
        "`{{name}}` is a const enum, and TypeScript does not allow it as an object (TS2475). This works only while your build emits its object. List the members that you need by name{{orElse}}.",
      dropConst: "Make `{{name}}` a regular enum.",
    },
  },
  check(fileContext, context) {
    const allowPreserved = context.options[0]?.allowPreserved ?? false;
    const reports: Report<MessageId>[] = [];
    for (const use of usesIn(fileContext)) {
      if (!use.declared.isConst || !needsWholeObject(use)) continue;
      const emission = objectEmissionOf(fileContext, use);
      if (!isFaultyObjectUse(use, emission, allowPreserved)) continue;
      const data = { name: use.declared.name, orElse: orMakeItRegular(fileContext, use.declared) };
      reports.push({
        node: use.nameNode,
        messageId: emission === "erased" ? "erased" : "rejected",
        data,
        candidateFixes: () => [{ messageId: "dropConst", data, edit: dropConst(fileContext, use.declared) }],
      });
    }
    return reports;
  },
});

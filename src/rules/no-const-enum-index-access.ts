import { isFaultyObjectUse, objectEmissionOf } from "../checks/const-enums/const-objects.js";
import { foldIndex } from "../fixes/fold-index.js";
import { dropConst } from "../fixes/keywords.js";
import { orMakeItRegular } from "../lint/advice.js";
import { ALLOW_PRESERVED_SCHEMA, type AllowPreserved } from "../lint/allow-preserved.js";
import { createTypedRule } from "../lint/create-rule.js";
import type { Report } from "../lint/report.js";
import { ts } from "../typescript.js";
import { usesIn } from "../verdict/reads.js";

type MessageId = "dropConst" | "erased" | "fold" | "rejected";

export default createTypedRule<MessageId, AllowPreserved>({
  name: "no-const-enum-index-access",
  meta: {
    type: "problem",
    docs: { description: "Disallow indexing a const enum with anything but a string literal" },
    fixable: "code",
    hasSuggestions: true,
    schema: [ALLOW_PRESERVED_SCHEMA],
    defaultOptions: [{ allowPreserved: false }],
    messages: {
      erased:
        "`{{name}}` is not defined at runtime, so this lookup throws. It is a const enum, and the compiler emits no object for it. Read the member by its name{{orElse}}.",
      rejected:
        "`{{name}}` is a const enum, and TypeScript allows only a string literal as its index (TS2476). This works only while your build emits its object. Read the member by its name{{orElse}}.",
      fold: "Write `{{text}}`.",
      dropConst: "Make `{{name}}` a regular enum.",
    },
  },
  check(fileContext, context) {
    const allowPreserved = context.options[0]?.allowPreserved ?? false;
    const reports: Report<MessageId>[] = [];
    for (const use of usesIn(fileContext)) {
      const { declared, role } = use;
      if (!declared.isConst || role.kind !== "index") continue;
      const emission = objectEmissionOf(fileContext, use);
      if (!isFaultyObjectUse(use, emission, allowPreserved)) continue;
      const data = { name: declared.name, orElse: orMakeItRegular(fileContext, declared) };
      const key = role.access.argumentExpression;
      reports.push({
        node: ts.isParenthesizedExpression(key) ? key.expression : key,
        messageId: emission === "erased" ? "erased" : "rejected",
        data,
        candidateFixes() {
          const fold = foldIndex(fileContext, use, role.access, emission);
          return [
            { messageId: "fold", data: { text: fold?.text }, edit: fold },
            { messageId: "dropConst", data, edit: dropConst(fileContext, declared) },
          ];
        },
      });
    }
    return reports;
  },
});

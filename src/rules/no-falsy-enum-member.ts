import { falsyTestsIn } from "../checks/members/falsy-tests.js";
import { compareWithMissing, missingValueOf, useNullishFallback } from "../fixes/missing-value-tests.js";
import { createTypedRule } from "../lint/create-rule.js";
import type { CandidateFix } from "../lint/report.js";
import { describeMember } from "../lint/wording.js";

type MessageId = "callback" | "compare" | "condition" | "fallback" | "falsy" | "useNullish";

export default createTypedRule<MessageId>({
  name: "no-falsy-enum-member",
  meta: {
    type: "problem",
    docs: { description: "Disallow a truthiness test that takes the member which is 0 for a missing value" },
    hasSuggestions: true,
    schema: [],
    messages: {
      condition:
        "`{{member}}` is {{value}}, so this test takes it for a missing value. Compare with `{{missing}}`, or with `{{member}}` if that is meant.",
      fallback: "`{{member}}` is {{value}}, so `||` replaces it as if it were missing. Use `??`.",
      callback:
        "`{{member}}` is {{value}}, so `Boolean` takes it for a missing item. Compare each item with `{{missing}}`.",
      falsy: "`{{member}}` is {{value}}, so it counts as false here. Compare with the values that you mean.",
      compare: "Compare with `{{missing}}`.",
      useNullish: "Use `??`.",
    },
  },
  check: (fileContext) =>
    falsyTestsIn(fileContext).map((test) => {
      const data = { ...describeMember(test.member), missing: missingValueOf(fileContext, test.type).text };
      if (!test.asksForPresence) return { node: test.node, messageId: "falsy", data };
      const candidateFix = (): CandidateFix<MessageId> =>
        test.kind === "fallback"
          ? { messageId: "useNullish", edit: useNullishFallback(fileContext, test) }
          : { messageId: "compare", data, edit: compareWithMissing(fileContext, test) };
      return { node: test.node, messageId: test.kind, data, candidateFixes: () => [candidateFix()] };
    }),
});

import { type LyingCast, lyingCastsIn } from "../checks/members/casts.js";
import { isTestFile } from "../disk/test-files.js";
import { convertToNumber, listValuesInstead, lookUpName, writeMeantMember } from "../fixes/true-casts.js";
import { createTypedRule } from "../lint/create-rule.js";
import { describeMember, listValues } from "../lint/wording.js";

type MessageId = LyingCast["kind"] | "convert" | "listValues" | "lookUp" | "writeMember";

function detailsOf(lie: LyingCast): Record<string, string> {
  switch (lie.kind) {
    case "name":
      return { text: listValues([lie.member.name]) };
    case "text":
      return {};
    case "literal": {
      const meant = lie.meant && describeMember(lie.meant);
      const remedy = meant ? `Did you mean \`${meant.member}\`, which is ${meant.value}?` : "Use a member, or add one.";
      return { value: listValues([lie.value]), meant: meant?.member ?? "", remedy };
    }
    case "otherEnum": {
      const namesake = describeMember(lie.namesake);
      return { ...describeMember(lie.member), namesake: namesake.member, otherValue: namesake.value };
    }
  }
}

export default createTypedRule<MessageId>({
  name: "no-lying-enum-cast",
  meta: {
    type: "problem",
    docs: { description: "Disallow a cast to an enum that cannot be true" },
    hasSuggestions: true,
    schema: [],
    messages: {
      name: "This cast takes a member's name for its value: {{text}} is no value of `{{name}}`, so it equals no member. Look the name up in `{{name}}`, or use the values.",
      text: "This is text, and the members of `{{name}}` are numbers, so it equals none of them. A cast converts nothing. Convert digits with `Number`, or look a name up in `{{name}}`.",
      literal: "No member of `{{name}}` is {{value}}, so this equals none of them. {{remedy}}",
      otherEnum:
        "`{{member}}` is {{value}}, but `{{namesake}}` is {{otherValue}}, and a cast converts nothing. Map each member to its counterpart.",
      listValues: "List the values.",
      lookUp: "Look the name up in `{{name}}`.",
      convert: "Convert it with `Number`.",
      writeMember: "Write `{{meant}}`.",
    },
  },
  check(fileContext) {
    // A test passes wrong values on purpose.
    if (isTestFile(fileContext.fileName)) return [];
    return lyingCastsIn(fileContext).map((lie) => {
      const data = { name: lie.declared.name, ...detailsOf(lie) };
      return {
        node: lie.cast,
        messageId: lie.kind,
        data,
        candidateFixes: () => [
          { messageId: "listValues", edit: listValuesInstead(fileContext, lie) },
          { messageId: "lookUp", data, edit: lookUpName(fileContext, lie) },
          { messageId: "convert", edit: convertToNumber(fileContext, lie) },
          { messageId: "writeMember", data, edit: writeMeantMember(fileContext, lie) },
        ],
      };
    });
  },
});

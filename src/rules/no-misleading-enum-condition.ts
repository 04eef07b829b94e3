import { type LoneMember, loneMembersIn } from "../checks/members/lone-members.js";
import { type MisleadingOperator, misleadingOperatorsIn } from "../checks/members/operators.js";
import { combineFlags, compareWithEach, searchList } from "../fixes/member-comparisons.js";
import { createTypedRule } from "../lint/create-rule.js";
import type { Report } from "../lint/report.js";
import { describeMember } from "../lint/wording.js";
import type { FileContext } from "../verdict/file-context.js";

type MessageId = LoneMember["kind"] | MisleadingOperator["kind"] | "combineFlags" | "compareWithEach" | "searchList";

function reportOnMember(fileContext: FileContext, lone: LoneMember): Report<MessageId> {
  const isFalsy = lone.member.value === 0 || lone.member.value === "";
  const result = isFalsy ? "what follows it" : "that member, and never what follows it";
  return {
    node: lone.node,
    messageId: lone.kind,
    data: { ...describeMember(lone.member), outcome: String(!isFalsy), result },
    candidateFixes: () => [
      { messageId: "compareWithEach", edit: compareWithEach(fileContext, lone) },
      { messageId: "combineFlags", edit: combineFlags(fileContext, lone) },
    ],
  };
}

function reportOnOperator(fileContext: FileContext, operator: MisleadingOperator): Report<MessageId> {
  const { kind, node, member } = operator;
  const other = operator.kind === "stringOrder" ? describeMember(operator.misplaced) : undefined;
  return {
    node,
    messageId: kind,
    data: { ...describeMember(member), other: other?.member, otherValue: other?.value },
    candidateFixes: () => [{ messageId: "searchList", edit: kind === "inList" && searchList(fileContext, node) }],
  };
}

export default createTypedRule<MessageId>({
  name: "no-misleading-enum-condition",
  meta: {
    type: "problem",
    docs: { description: "Disallow a condition on enum members that does not ask what it seems to" },
    hasSuggestions: true,
    schema: [],
    messages: {
      uncompared:
        "`{{member}}` is not compared with anything, so this part of the condition is always {{outcome}}. Repeat the comparison for each member.",
      alternatives:
        "`{{member}}` is {{value}}, so this `||` always gives {{result}}. To allow several members, name each one separately.",
      constant: "`{{member}}` is {{value}}, so this test is always {{outcome}}. Compare a value with the member.",
      inList: "`in` tests the positions of this list, and does not look for `{{member}}`. Use `includes`.",
      zeroBit:
        "`{{member}}` is 0 and has no bit, so this `&` always gives 0. Compare with `===`, or give the member a bit of its own.",
      stringOrder:
        "Strings are compared by the alphabet, which orders `{{member}}` ({{value}}) and `{{other}}` ({{otherValue}}) the other way round than the enum does. Compare their positions in a list of the members.",
      compareWithEach: "Name each member separately.",
      combineFlags: "Combine the flags with `|`.",
      searchList: "Search the list with `includes`.",
    },
  },
  check: (fileContext) => [
    ...loneMembersIn(fileContext).map((lone) => reportOnMember(fileContext, lone)),
    ...misleadingOperatorsIn(fileContext).map((operator) => reportOnOperator(fileContext, operator)),
  ],
});

import { type Collision, collisionsIn } from "../checks/members/collisions.js";
import { type Shadowing, shadowingsIn } from "../checks/members/shadowed-branches.js";
import { freeValueFor, giveValue } from "../fixes/free-value.js";
import { createTypedRule } from "../lint/create-rule.js";
import type { Report } from "../lint/report.js";
import { asCode, describeMember, listNames } from "../lint/wording.js";
import type { FileContext } from "../verdict/file-context.js";
import { enumsDeclaredIn } from "../verdict/reads.js";

type MessageId = Collision["kind"] | Shadowing["kind"] | "giveValue";

function reportOnCollision(fileContext: FileContext, collision: Collision): Report<MessageId> {
  const { kind, member, others } = collision;
  const free = freeValueFor(collision);
  return {
    node: member.node.name,
    messageId: kind,
    data: { ...describeMember(member), others: listNames(others.map(({ name }) => asCode(name))) },
    candidateFixes: () => [
      { messageId: "giveValue", data: { free }, edit: free !== undefined && giveValue(fileContext, collision, free) },
    ],
  };
}

function reportOnShadowing({ kind, node, member, earlier }: Shadowing): Report<MessageId> {
  return { node, messageId: kind, data: { ...describeMember(member), earlier: describeMember(earlier).member } };
}

export default createTypedRule<MessageId>({
  name: "no-enum-collision",
  meta: {
    type: "problem",
    docs: { description: "Disallow enum members that share a value by accident" },
    hasSuggestions: true,
    schema: [],
    messages: {
      countedOnto:
        "`{{member}}` counts up to {{value}}, which is also the value of {{others}}, so code cannot tell them apart. Give it a value of its own, or write it as an alias.",
      writtenOnto:
        "`{{member}}` is {{value}}, which {{others}} has counted up to, so code cannot tell them apart. Give it a value of its own, or write it as an alias.",
      takesBits:
        "`{{member}}` counts up to {{value}}, which is the bits of {{others}}, so a test for it also finds them. Give it a bit of its own.",
      branch:
        "`{{member}}` never gets here: it is {{value}}, like `{{earlier}}`, which an earlier branch takes. Give the members different values, or join the branches.",
      entry:
        "This entry replaces the one for `{{earlier}}`, since `{{member}}` is also {{value}}. Give the members different values, or remove one entry.",
      giveValue: "Give it the value `{{free}}`.",
    },
  },
  check(fileContext) {
    const collisions = enumsDeclaredIn(fileContext).flatMap(({ declared, declaration }) =>
      collisionsIn(fileContext.compiler, declared).filter(({ member }) => member.node.parent === declaration),
    );
    // Where the declaration is reported, a branch that it hides is the same mistake.
    const hasOwnCause = ({ member, earlier }: Shadowing): boolean =>
      member.declared !== earlier.declared ||
      member.declared.regularDeclarations.length === 0 ||
      !collisionsIn(fileContext.compiler, member.declared).some((collision) =>
        [member, earlier].includes(collision.member),
      );
    return [
      ...collisions.map((collision) => reportOnCollision(fileContext, collision)),
      ...shadowingsIn(fileContext).filter(hasOwnCause).map(reportOnShadowing),
    ];
  },
});

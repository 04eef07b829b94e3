import { canBeCorrected, driftOf, inlinedDriftsOf, undeclaredMembersOf } from "../checks/declarations/drift.js";
import { isMemberRead } from "../checks/declarations/reliance.js";
import type { EnumInFile } from "../declared/enums.js";
import { estreeOfEnum } from "../fixes/estree.js";
import { addMember, removeMember, setValue, typingsEdit } from "../fixes/members.js";
import { areEditable } from "../lint/advice.js";
import { createTypedRule } from "../lint/create-rule.js";
import type { CandidateFix, Report } from "../lint/report.js";
import { listFiles, listValues, nearNameHint } from "../lint/wording.js";
import { isAmbient } from "../program/compiler.js";
import { keyText, withoutWrappers } from "../program/syntax.js";
import { viewsOfDeclaration } from "../verdict/declaration-views.js";
import { enumsDeclaredIn, usesIn } from "../verdict/reads.js";

type MessageId =
  "addMember" | "inlinedValue" | "missingMember" | "removeMember" | "undeclaredMember" | "writeValue" | "wrongValue";

export default createTypedRule<MessageId, [{ reportUndeclared?: boolean }?]>({
  name: "no-enum-drift",
  meta: {
    type: "problem",
    docs: { description: "Disallow declared enum members that differ from the JavaScript" },
    fixable: "code",
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          reportUndeclared: { type: "boolean", description: "Also report members that only the JavaScript has." },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ reportUndeclared: false }],
    messages: {
      wrongValue:
        "`{{name}}.{{member}}` is declared as {{declared}}, but it is {{real}} in {{files}}. Declare the real value.",
      missingMember:
        "`{{name}}.{{member}}` is declared, but is `undefined` at runtime: `{{name}}` has no such member in {{files}}{{hint}}. Remove it{{orElse}}.",
      undeclaredMember: "`{{name}}.{{member}}` is not declared, but it is {{real}} in {{files}}. Add it.",
      inlinedValue:
        "`{{name}}.{{member}}` is compiled to {{declared}}, but it is {{real}} in {{files}}. The package's typings are wrong. Write the real value here instead.",
      writeValue: "Write {{real}}, and check the code that relies on the declared value.",
      removeMember: "Remove `{{member}}`.",
      addMember: "Add `{{member}}`.",
    },
  },
  check(fileContext, context) {
    const { cwd } = context;
    const reportUndeclared = context.options[0]?.reportUndeclared ?? false;

    const reports: Report<MessageId>[] = [];

    function checkDeclaration({ declared, declaration }: EnumInFile): void {
      const views = isAmbient(declaration) ? viewsOfDeclaration(fileContext, declared, declaration) : [];
      if (views.length === 0) return;
      for (const [position, written] of declaration.members.entries()) {
        const member = declared.members.get(keyText(written.name) ?? "");
        const real = member && driftOf(fileContext, views, declared, member);
        if (!real) continue;
        const data = {
          name: declared.name,
          member: member.name,
          declared: member.value === undefined ? "a number" : listValues([member.value]),
          real: listValues(real.values),
          files: listFiles(cwd, real.files),
          hint: nearNameHint(real.nearName),
          orElse: areEditable(real.files) ? ", or add it there" : "",
        };
        const fixes = (): CandidateFix<MessageId>[] => {
          const { sourceCode } = fileContext;
          const node = estreeOfEnum(fileContext, declaration).body.members[position];
          if (!node) return [];
          if (real.values.length === 0) {
            const removal = !isMemberRead(fileContext, member) && removeMember(sourceCode, node, declared);
            return [{ messageId: "removeMember", data, edit: typingsEdit(removal) }];
          }
          const correct = real.agreed === undefined ? undefined : setValue(sourceCode, node, real.agreed);
          const isSafe = canBeCorrected(fileContext, views, declared, member);
          return [{ messageId: "writeValue", data, edit: typingsEdit(correct, isSafe) }];
        };
        reports.push(
          real.values.length === 0
            ? { node: written.name, messageId: "missingMember", data, candidateFixes: fixes }
            : {
                node: written.initializer ? withoutWrappers(written.initializer) : written.name,
                messageId: "wrongValue",
                data,
                candidateFixes: fixes,
              },
        );
      }
      if (!reportUndeclared || declared.declarations[0] !== declaration) return;
      for (const { name, value, files } of undeclaredMembersOf(fileContext, views, declared)) {
        const data = { name: declared.name, member: name, real: listValues([value]), files: listFiles(cwd, files) };
        reports.push({
          node: declaration.name,
          messageId: "undeclaredMember",
          data,
          candidateFixes: () => [
            {
              messageId: "addMember",
              data,
              edit: typingsEdit(addMember(fileContext.sourceCode, estreeOfEnum(fileContext, declaration), name, value)),
            },
          ],
        });
      }
    }

    enumsDeclaredIn(fileContext).forEach(checkDeclaration);
    for (const use of usesIn(fileContext)) {
      for (const { read, member, real } of inlinedDriftsOf(fileContext, use)) {
        reports.push({
          node: read.key,
          messageId: "inlinedValue",
          data: {
            name: use.declared.name,
            member: member.name,
            declared: listValues([member.value]),
            real: listValues(real.values),
            files: listFiles(cwd, real.files),
          },
        });
      }
    }
    return reports;
  },
});

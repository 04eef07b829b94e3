import { type Lie, lieOf } from "../checks/declarations/lies.js";
import { toConstObject } from "../fixes/const-object.js";
import { estreeOfEnum } from "../fixes/estree.js";
import { dropDeclare } from "../fixes/keywords.js";
import { toUnionType } from "../fixes/union-type.js";
import { areEditable, canBeMadeReal, replacementFor } from "../lint/advice.js";
import { createTypedRule } from "../lint/create-rule.js";
import type { Report } from "../lint/report.js";
import { VALUE_LIE_MESSAGES, reportsOnValueLies } from "../lint/value-lie-reports.js";
import { listFiles, nearNameHint } from "../lint/wording.js";
import { enumsDeclaredIn } from "../verdict/reads.js";

type MessageId = keyof typeof VALUE_LIE_MESSAGES | Lie["cause"] | "dropDeclare" | "toObject" | "toUnion";

export default createTypedRule<MessageId, [{ allValues?: boolean }?]>({
  name: "no-lying-declare",
  meta: {
    type: "problem",
    docs: { description: "Disallow declaring an enum, or any value, that does not exist at run time" },
    fixable: "code",
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          allValues: { type: "boolean", description: "Also check classes, functions, constants and namespaces." },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allValues: false }],
    messages: {
      notEmitted:
        "{{name}} will not exist at run time: an ambient declaration emits no code, and nothing else makes it. Make it {{replacement}}, or a union type.",
      declaredHalf:
        "These members of {{name}} will be undefined at run time: an ambient declaration adds nothing to the real enum. Move them into it.",
      noProvider:
        "Reading {{name}} throws: nothing provides the global {{global}}. Make it {{replacement}} or, if a host provides it, name {{global}} in ESLint's globals or the command's --provided.",
      lacking:
        "{{name}} will not exist at run time: it is not exported by {{files}}{{hint}}. Declare a union type{{orElse}}.",
      noJavaScript:
        "{{name}} will not exist at run time: this file is imported, but has no JavaScript. Make it {{replacement}}, or declare a union type.",
      dropDeclare: "Remove declare, which makes it a real enum.",
      toObject: "Make it a constant object, with a type of the same name.",
      toUnion: "Make it a union type of its values.",
      ...VALUE_LIE_MESSAGES,
    },
  },
  check(subject, context) {
    const reports: Report<MessageId>[] = [];
    for (const found of enumsDeclaredIn(subject)) {
      const lie = lieOf(subject, found);
      if (!lie) continue;
      const { declared, verdict } = lie;
      const node = estreeOfEnum(subject, found.declaration);
      reports.push({
        node: node.id,
        messageId: lie.cause,
        data: {
          name: declared.name,
          global: verdict.globalName,
          files: listFiles(context.cwd, verdict.files),
          hint: nearNameHint(verdict.nearName),
          replacement: replacementFor(subject, declared),
          orElse: areEditable(verdict.files) ? ", or export it there" : "",
        },
        offers: [
          { messageId: "dropDeclare", edit: dropDeclare(subject, node, lie.isSafeToMakeReal) },
          {
            messageId: "toObject",
            edit: !canBeMadeReal(subject, declared) && toConstObject(subject, node, declared),
          },
          { messageId: "toUnion", edit: toUnionType(subject, node, declared) },
        ],
      });
    }
    const onValues = context.options[0]?.allValues ? reportsOnValueLies(context.cwd, subject) : [];
    return [...reports, ...onValues];
  },
});

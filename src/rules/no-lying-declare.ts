import { type Lie, lieOf } from "../checks/declarations/lies.js";
import { isSafeToEmit } from "../checks/declarations/safe-to-emit.js";
import { toConstObject } from "../fixes/const-object.js";
import { estreeOfEnum } from "../fixes/estree.js";
import { dropDeclare } from "../fixes/keywords.js";
import { toUnionType } from "../fixes/union-type.js";
import { areEditable, canBeMadeRegular, replacementFor } from "../lint/advice.js";
import { createTypedRule } from "../lint/create-rule.js";
import type { CandidateFix, Report } from "../lint/report.js";
import { reportsOnValueLies, VALUE_LIE_MESSAGES } from "../lint/value-lie-reports.js";
import { listFiles, nearNameHint } from "../lint/wording.js";
import type { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import { enumsDeclaredIn } from "../verdict/reads.js";

type MessageId = keyof typeof VALUE_LIE_MESSAGES | Lie["cause"] | "dropDeclare" | "toObject" | "toUnion";

function fixesFor(
  fileContext: FileContext,
  { declared, verdict }: Lie,
  declaration: ts.EnumDeclaration,
): CandidateFix<MessageId>[] {
  const node = estreeOfEnum(fileContext, declaration);
  const isSafeToMakeRegular = verdict.cause === "notEmitted" && isSafeToEmit(fileContext, declared, declaration);
  return [
    { messageId: "dropDeclare", edit: dropDeclare(fileContext, node, isSafeToMakeRegular) },
    {
      messageId: "toObject",
      edit: !canBeMadeRegular(fileContext, declared) && toConstObject(fileContext, node, declared),
    },
    { messageId: "toUnion", edit: toUnionType(fileContext, node, declared) },
  ];
}

export default createTypedRule<MessageId, [{ allValues?: boolean }?]>({
  name: "no-lying-declare",
  meta: {
    type: "problem",
    docs: { description: "Disallow declaring an enum, or any value, that does not exist at runtime" },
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
        "`{{name}}` is declared, but does not exist at runtime: `declare` emits no code, and nothing else defines it. Make it {{replacement}}, or a union type.",
      declaredHalf:
        "These members of `{{name}}` are `undefined` at runtime: `declare` emits no code, so it adds nothing to the enum. Move them into the regular enum.",
      noProvider:
        "`{{name}}` is not defined at runtime (ReferenceError): nothing provides the global `{{global}}`. Make it {{replacement}}. If a host provides it, add `{{global}}` to ESLint's `globals`, or pass `--provided {{global}}` to the command.",
      lacking:
        "`{{name}}` is declared, but does not exist at runtime: it is not exported by {{files}}{{hint}}. Declare a union type instead{{orElse}}.",
      noJavaScript:
        "`{{name}}` is declared, but does not exist at runtime: this file is imported, and has no JavaScript. Make it {{replacement}}, or declare a union type.",
      dropDeclare: "Remove `declare`, which makes it a regular enum.",
      toObject: "Make it a constant object, with a type of the same name.",
      toUnion: "Make it a union type of its values.",
      ...VALUE_LIE_MESSAGES,
    },
  },
  check(fileContext, context) {
    const reports: Report<MessageId>[] = [];
    for (const found of enumsDeclaredIn(fileContext)) {
      const lie = lieOf(fileContext, found);
      if (!lie) continue;
      const { declared, verdict } = lie;
      reports.push({
        node: found.declaration.name,
        messageId: lie.cause,
        data: {
          name: declared.name,
          global: verdict.globalName,
          files: listFiles(context.cwd, verdict.files),
          hint: nearNameHint(verdict.nearName),
          replacement: replacementFor(fileContext, declared),
          orElse: areEditable(verdict.files) ? ", or export it there" : "",
        },
        candidateFixes: () => fixesFor(fileContext, lie, found.declaration),
      });
    }
    const onValues = context.options[0]?.allValues ? reportsOnValueLies(context.cwd, fileContext) : [];
    return [...reports, ...onValues];
  },
});

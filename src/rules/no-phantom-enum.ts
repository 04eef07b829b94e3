import { clientEnumReadsIn } from "../checks/uses/client-enums.js";
import { lostMembersIn } from "../checks/uses/lost-members.js";
import { type Phantom, phantomsIn } from "../checks/uses/phantoms.js";
import { ENUMS } from "../declared/kinds.js";
import { adviceOnEnum, replacementFor } from "../lint/advice.js";
import { createTypedRule } from "../lint/create-rule.js";
import { fixesOnImports, IMPORT_MESSAGES, reportsOnUnelidedImports } from "../lint/import-reports.js";
import { literalFixes } from "../lint/literal-fixes.js";
import type { Report } from "../lint/report.js";
import { describeMember, evidenceFor, listFiles } from "../lint/wording.js";
import { lazy } from "../memo.js";

type MessageId =
  | keyof typeof IMPORT_MESSAGES
  | "clientOnly"
  | "declaredOnly"
  | "lostMember"
  | "missingEnum"
  | "missingGlobal"
  | "missingMember"
  | "writeLiteral"
  | "writeLiterals";

function messageFor({ use, verdict, isWholeMissing }: Phantom): MessageId {
  if (!isWholeMissing) return "missingMember";
  if (verdict.cause === "unseenByNode") return "unseenByNode";
  if (verdict.cause === "noProvider") return "missingGlobal";
  if (use.role.kind === "export") return "reExport";
  return verdict.cause === "notEmitted" ? "declaredOnly" : "missingEnum";
}

export default createTypedRule<MessageId>({
  name: "no-phantom-enum",
  meta: {
    type: "problem",
    docs: { description: "Disallow reading an enum or a member that does not exist at runtime" },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      missingEnum: "`{{name}}` is declared, but does not exist at runtime: {{evidence}}. {{advice}}.",
      declaredOnly:
        "`{{name}}` is declared, but does not exist at runtime: {{evidence}}. Make it {{replacement}} there, or write the literal values here.",
      missingMember: "`{{name}}.{{member}}` is declared, but is `undefined` at runtime: {{evidence}}. {{advice}}.",
      lostMember:
        "`{{member}}` is `undefined` at runtime: it counts on from an imported value, which {{compiler}} cannot see, since it compiles one file at a time. Give the member an initializer.",
      clientOnly:
        '`{{name}}` has no members on the server: {{file}} is marked "use client", so server code gets a stub in its place. Move the enum to a file without that directive.',
      missingGlobal:
        "`{{name}}` is not defined at runtime (ReferenceError): {{evidence}}. Make it {{replacement}}. If a host provides it, add `{{global}}` to ESLint's `globals`, or pass `--provided {{global}}` to the command.",
      writeLiteral: "Write {{value}}, its declared value.",
      writeLiterals: "Write the declared values wherever this file reads `{{name}}`.",
      ...IMPORT_MESSAGES,
    },
  },
  check(fileContext, context) {
    const { cwd } = context;
    const phantoms = phantomsIn(fileContext);
    const linked = phantoms.filter(({ verdict }) => verdict.cause !== "unseenByNode");
    const literals = lazy(() => literalFixes(fileContext, linked));
    const importFixes = fixesOnImports(fileContext, phantoms);
    const onUses = phantoms.map((phantom): Report<MessageId> => {
      const { use, verdict, member, node } = phantom;
      const data = {
        name: use.declared.name,
        member: member?.name,
        global: verdict.globalName,
        evidence: evidenceFor(cwd, verdict),
        advice: adviceOnEnum(phantom),
        replacement: replacementFor(fileContext, use.declared),
      };
      return {
        node,
        messageId: messageFor(phantom),
        data,
        candidateFixes: () => [literals().get(phantom) ?? [], importFixes(phantom)].flat(),
      };
    });
    const onLostMembers = lostMembersIn(fileContext).map(({ node, member, usage }): Report<MessageId> => ({
      node,
      messageId: "lostMember",
      data: { ...describeMember(member), compiler: usage?.tool ?? "your compiler" },
    }));
    const onClientEnums = clientEnumReadsIn(fileContext).map(({ use, clientFile }): Report<MessageId> => ({
      node: use.nameNode,
      messageId: "clientOnly",
      data: { name: use.declared.name, file: listFiles(cwd, [clientFile]) },
    }));
    return [...onUses, ...onLostMembers, ...onClientEnums, ...reportsOnUnelidedImports(cwd, fileContext, ENUMS)];
  },
});

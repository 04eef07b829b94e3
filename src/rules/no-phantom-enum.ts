import { type Phantom, phantomsIn } from "../checks/uses/phantoms.js";
import { ENUMS } from "../declared/kinds.js";
import { adviceToRebuild, replacementFor } from "../lint/advice.js";
import { createTypedRule } from "../lint/create-rule.js";
import { IMPORT_MESSAGES, offersOnImports, reportsOnKeptImports } from "../lint/import-reports.js";
import { literalOffers } from "../lint/literal-offers.js";
import type { Report } from "../lint/report.js";
import { evidenceFor } from "../lint/wording.js";

type MessageId =
  | keyof typeof IMPORT_MESSAGES
  | "declaredOnly"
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
    docs: { description: "Disallow reading an enum or a member that does not exist at run time" },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      missingEnum: "{{name}} will not exist when this runs: {{evidence}}. {{advice}}.",
      declaredOnly:
        "{{name}} will not exist when this runs: {{evidence}}. Make it {{replacement}} there, or write its values out.",
      missingMember: "{{name}}.{{member}} will be undefined when this runs: {{evidence}}. {{advice}}.",
      missingGlobal:
        "{{name}} will not exist when this runs: {{evidence}}. Make it {{replacement}} or, if a host provides it, name {{global}} in ESLint's globals or the command's --provided.",
      writeLiteral: "Write {{value}}, its declared value.",
      writeLiterals: "Write the declared values wherever this file reads {{name}}.",
      ...IMPORT_MESSAGES,
    },
  },
  check(subject, context) {
    const { cwd } = context;
    const phantoms = phantomsIn(subject);
    const literals = literalOffers(
      subject,
      phantoms.filter(({ verdict }) => verdict.cause !== "unseenByNode"),
    );
    const importOffers = offersOnImports(subject, phantoms);
    const onUses = phantoms.map((phantom): Report<MessageId> => {
      const { use, verdict, member, node } = phantom;
      const literal = literals.get(phantom);
      const data = {
        name: use.declared.name,
        member: member?.name,
        global: verdict.globalName,
        evidence: evidenceFor(cwd, verdict),
        advice:
          adviceToRebuild(verdict) ??
          (phantom.isWholeMissing
            ? "Use it only as a type, and write its values out"
            : "Write its value out, or use another member"),
        replacement: replacementFor(subject, use.declared),
      };
      return {
        node,
        messageId: messageFor(phantom),
        data,
        offers: [...(literal ? [literal] : []), ...importOffers(phantom)],
      };
    });
    return [...onUses, ...reportsOnKeptImports(cwd, subject, ENUMS)];
  },
});

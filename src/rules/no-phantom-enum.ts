import { exportAsType, importAsType } from "../fixes/type-imports.js";
import { replacementFor } from "../lint/advice.js";
import { createTypedRule } from "../lint/create-rule.js";
import { defaultImportEdits, literalOffers } from "../lint/phantom-edits.js";
import { type Report, reportAll } from "../lint/report.js";
import { evidenceFor } from "../lint/wording.js";
import { type KeptImport, keptImportsIn } from "../verdict/kept-imports.js";
import { type Phantom, phantomsIn } from "../verdict/phantoms.js";

type MessageId =
  | "declaredOnly"
  | "defaultImport"
  | "exportType"
  | "importType"
  | "keptImport"
  | "missingEnum"
  | "missingGlobal"
  | "missingMember"
  | "reExport"
  | "unseenByNode"
  | "writeLiteral"
  | "writeLiterals";

function messageFor({ use, verdict, isEnumMissing }: Phantom): MessageId {
  if (!isEnumMissing) return "missingMember";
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
      missingEnum:
        "{{name}} will not exist when this runs: {{evidence}}. Use it only as a type, and write its values out.",
      declaredOnly:
        "{{name}} will not exist when this runs: {{evidence}}. Make it {{replacement}} there, or write its values out.",
      missingMember:
        "{{name}}.{{member}} will be undefined when this runs: {{evidence}}. Write its value out, or use another member.",
      missingGlobal:
        "{{name}} will not exist when this runs: {{evidence}}. Make it {{replacement}} or, if a host provides it, name {{global}} in ESLint's globals.",
      reExport: "This exports {{name}}, which will not exist at run time: {{evidence}}. Export it as a type.",
      keptImport:
        "The build keeps this import, but {{name}} will not exist at run time: {{evidence}}. Import it as a type.",
      unseenByNode: "{{name}} will not be there when this runs: {{evidence}}. Read it from the default import.",
      writeLiteral: "Write {{value}}, its declared value.",
      writeLiterals: "Write the declared values wherever this file reads {{name}}.",
      exportType: "Export it as a type.",
      importType: "Import it as a type.",
      defaultImport: "Read it from the default import.",
    },
  },
  create(context, subject) {
    const { cwd, sourceCode } = context;

    function reportsOnUses(): Report<MessageId>[] {
      const phantoms = phantomsIn(subject);
      const unseen = phantoms.filter(({ verdict }) => verdict.cause === "unseenByNode");
      const literals = literalOffers(
        subject,
        phantoms.filter(({ verdict }) => verdict.cause !== "unseenByNode"),
      );
      const defaultImports = defaultImportEdits(
        subject,
        unseen.map(({ use }) => use.root.binding),
      );
      return phantoms.map((phantom) => {
        const { use, verdict, member, node } = phantom;
        const isUnseen = verdict.cause === "unseenByNode";
        return {
          node,
          messageId: messageFor(phantom),
          data: {
            name: use.declared.name,
            member: member?.name,
            global: verdict.globalName,
            evidence: evidenceFor(cwd, verdict),
            replacement: replacementFor(subject, use.declared),
          },
          offers: [
            literals.get(phantom) ?? {
              messageId: "defaultImport",
              edit: isUnseen && defaultImports.get(use.root.binding),
            },
            {
              messageId: "exportType",
              edit: exportAsType(sourceCode, use.node.parent, verdict.cause !== "noJavaScript"),
            },
          ],
        };
      });
    }

    function reportOnImport({ specifier, name, verdict }: KeptImport): Report<MessageId> {
      const fix = importAsType(sourceCode, specifier, verdict.cause !== "noJavaScript");
      return {
        node: specifier,
        messageId: "keptImport",
        data: { name, evidence: evidenceFor(cwd, verdict) },
        offers: [{ messageId: "importType", edit: fix && { fix, keepsBehaviour: true } }],
      };
    }

    return {
      Program(): void {
        reportAll(context, subject, [...reportsOnUses(), ...keptImportsIn(subject).map(reportOnImport)]);
      },
    };
  },
});

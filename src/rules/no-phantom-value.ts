import { type Phantom, phantomValuesIn } from "../checks/uses/phantoms.js";
import { VALUES } from "../declared/kinds.js";
import type { DeclaredValue } from "../declared/values.js";
import { adviceOnValue } from "../lint/advice.js";
import { createTypedRule } from "../lint/create-rule.js";
import { IMPORT_MESSAGES, offersOnImports, reportsOnKeptImports } from "../lint/import-reports.js";
import type { Report } from "../lint/report.js";
import { evidenceFor, nameAsUsed } from "../lint/wording.js";

type MessageId = keyof typeof IMPORT_MESSAGES | "missingValue" | "notCallable";

function messageFor({ use, verdict }: Phantom<DeclaredValue>): MessageId {
  if (verdict.cause === "unseenByNode" || verdict.cause === "notCallable") return verdict.cause;
  return use.role.kind === "export" ? "reExport" : "missingValue";
}

export default createTypedRule<MessageId>({
  name: "no-phantom-value",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow using a declared class, function, constant or namespace that does not exist at run time",
    },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      ...IMPORT_MESSAGES,
      missingValue: "{{name}} will not exist when this runs: {{evidence}}. {{advice}}.",
      notCallable: "{{name}} will not be a function or a class when this runs: {{evidence}}. {{advice}}.",
    },
  },
  check(subject, context) {
    const phantoms = phantomValuesIn(subject);
    const importOffers = offersOnImports(subject, phantoms);
    const onUses = phantoms.map((phantom): Report<MessageId> => ({
      node: phantom.node,
      messageId: messageFor(phantom),
      data: {
        name: nameAsUsed(phantom.use),
        evidence: evidenceFor(context.cwd, phantom.verdict),
        advice: adviceOnValue(phantom),
      },
      offers: importOffers(phantom),
    }));
    return [...onUses, ...reportsOnKeptImports(context.cwd, subject, VALUES)];
  },
});

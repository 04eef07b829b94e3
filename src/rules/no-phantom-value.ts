import { type OtherForm, otherFormOf } from "../checks/uses/other-forms.js";
import { type Phantom, phantomValuesIn } from "../checks/uses/phantoms.js";
import { staleImportsIn } from "../checks/uses/stale-builds.js";
import { VALUES } from "../declared/kinds.js";
import type { DeclaredValue } from "../declared/values.js";
import { toOtherForm } from "../fixes/other-form.js";
import { adviceOnValue, adviceToRebuild, nameOfForm } from "../lint/advice.js";
import { createTypedRule } from "../lint/create-rule.js";
import { fixesOnImports, IMPORT_MESSAGES, reportsOnUnelidedImports } from "../lint/import-reports.js";
import type { CandidateFix, Report } from "../lint/report.js";
import { evidenceFor, nameAsUsed } from "../lint/wording.js";
import { oncePer } from "../memo.js";
import type { FileContext } from "../verdict/file-context.js";

type MessageId = keyof typeof IMPORT_MESSAGES | "missingValue" | "notCallable" | "otherForm" | "otherFormWithCast";

function messageFor({ use, verdict }: Phantom<DeclaredValue>): MessageId {
  if (verdict.cause === "unseenByNode" || verdict.cause === "notCallable") return verdict.cause;
  return use.role.kind === "export" ? "reExport" : "missingValue";
}

function fixesOf(fileContext: FileContext, form: OtherForm): CandidateFix<MessageId>[] {
  const data = { form: nameOfForm(form) };
  return [
    { messageId: "otherForm", data, edit: toOtherForm(fileContext, form, false) },
    { messageId: "otherFormWithCast", data, edit: toOtherForm(fileContext, form, true), isFallback: true },
  ];
}

export default createTypedRule<MessageId>({
  name: "no-phantom-value",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow using a declared class, function, constant or namespace that does not exist at runtime",
    },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      ...IMPORT_MESSAGES,
      missingValue: "`{{name}}` is declared, but does not exist at runtime: {{evidence}}. {{advice}}.",
      notCallable: "`{{name}}` is not a function or a constructor at runtime (TypeError): {{evidence}}. {{advice}}.",
      otherForm: "Use {{form}}.",
      otherFormWithCast: "Use {{form}}, cast to the declared type.",
    },
  },
  check(fileContext, context) {
    const phantoms = phantomValuesIn(fileContext);
    const importFixes = fixesOnImports(fileContext, phantoms);
    const formFixes = oncePer((form: OtherForm) => fixesOf(fileContext, form));
    const onUses = phantoms.map((phantom): Report<MessageId> => {
      const form = otherFormOf(fileContext, phantom);
      return {
        node: phantom.node,
        messageId: messageFor(phantom),
        data: {
          name: nameAsUsed(phantom.use),
          evidence: evidenceFor(context.cwd, phantom.verdict),
          advice: adviceOnValue(phantom, form),
        },
        candidateFixes: () => [...(form ? formFixes(form) : []), ...importFixes(phantom)],
      };
    });
    const onStaleImports = staleImportsIn(fileContext).map(({ binding, verdict }): Report<MessageId> => {
      const data = {
        name: binding.name.text,
        evidence: evidenceFor(context.cwd, verdict),
        advice: adviceToRebuild(verdict),
      };
      return { node: binding, messageId: "missingValue", data };
    });
    return [...onUses, ...onStaleImports, ...reportsOnUnelidedImports(context.cwd, fileContext, VALUES)];
  },
});

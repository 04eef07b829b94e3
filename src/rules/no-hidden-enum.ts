import { hiddenEnumsIn } from "../checks/published/hidden-enums.js";
import { exportAsValue } from "../fixes/value-export.js";
import { createTypedRule } from "../lint/create-rule.js";
import { HIDDEN_ENUM_MESSAGES, messageIdOf } from "../lint/hidden-enum-messages.js";
import { ts } from "../typescript.js";

export default createTypedRule<keyof typeof HIDDEN_ENUM_MESSAGES | "exportValue">({
  name: "no-hidden-enum",
  meta: {
    type: "problem",
    docs: { description: "Disallow a published function that takes an enum which users cannot import" },
    hasSuggestions: true,
    schema: [],
    messages: { ...HIDDEN_ENUM_MESSAGES, exportValue: "Export `{{name}}` as a value." },
  },
  check: (fileContext) =>
    hiddenEnumsIn(fileContext).map((hidden) => {
      const { declared, declaration, neededBy } = hidden;
      const data = { name: declared.name, neededBy };
      return {
        node: ts.getNameOfDeclaration(declaration) ?? declaration,
        messageId: messageIdOf(hidden),
        data,
        candidateFixes: () => [{ messageId: "exportValue", data, edit: exportAsValue(fileContext, declaration) }],
      };
    }),
});

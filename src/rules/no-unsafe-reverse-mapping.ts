import { type ListingFault, listingFaultsIn } from "../checks/listings/faults.js";
import { failedLookupOf, testsValueWithIn } from "../checks/listings/reverse-mapping.js";
import type { EnumUse } from "../declared/uses.js";
import { createTypedRule } from "../lint/create-rule.js";
import { LISTING_MESSAGES, listingReport, reportsUnfilteredAsError } from "../lint/listing-reports.js";
import type { Report } from "../lint/report.js";
import { listFiles } from "../lint/wording.js";
import type { ts } from "../typescript.js";
import { usesIn } from "../verdict/reads.js";

type MessageId = ListingFault["kind"] | "addFilter" | "keepNumbers" | "plainObject" | "stringMember" | "testsNames";

export default createTypedRule<MessageId, [{ reportUnfiltered?: boolean }?]>({
  name: "no-unsafe-reverse-mapping",
  meta: {
    type: "problem",
    docs: { description: "Disallow overlooking an enum's reverse entries, or relying on ones that it lacks" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          reportUnfiltered: {
            type: "boolean",
            description: "Also report a list of names and numbers that reaches code which cannot be followed.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ reportUnfiltered: false }],
    messages: {
      listsBoth:
        "This list has every numeric member of `{{name}}` twice: once as a name, and once as a number. A numeric enum also maps each number back to its name. Filter the list: keep only the names, or only the numbers.",
      listsHelper:
        "This list also has `{{extra}}`, which is no member: a namespace adds it to `{{name}}`. Leave it out of the list, or move it out of the namespace.",
      importedString:
        "This list has `{{name}}.{{extra}}` twice. Your build compiles one file at a time, takes the imported string for a number, and maps it back to its name. Write the string itself in the enum.",
      position:
        "A position in this list is not the number of a member of `{{name}}`. Use `{{name}}[name]` for a number, and `{{name}}[number]` for a name.",
      dropsZero:
        "This filter also removes the first member of `{{name}}`, because `0` is falsy. Test the value with `typeof` or `Number.isNaN`.",
      halves:
        "This count is too small. `{{name}}` is a string enum, so each member is listed only once. Do not divide the count by 2.",
      keepsNumbers:
        "This list is empty. `{{name}}` is a string enum, so a filter for numbers keeps nothing. Remove the filter.",
      testsNames:
        "`in` finds the names of `{{name}}`, not its values. A string enum has no reverse mapping. Search `Object.values({{name}})` instead.",
      stringMember:
        "This lookup is `undefined` for `{{name}}.{{member}}`. A string member has no reverse mapping. Search `Object.entries({{name}})` for the value.",
      plainObject:
        "This lookup is `undefined`. In {{files}}, `{{name}}` is a plain object with no reverse mapping. Search `Object.entries({{name}})` for the value.",
      ...LISTING_MESSAGES,
    },
  },
  prepare(fileContext, [options]) {
    if (options?.reportUnfiltered) reportsUnfilteredAsError.add(fileContext);
  },
  check(fileContext, { cwd, options }) {
    function checkLookup(use: EnumUse, access: ts.ElementAccessExpression): Report<MessageId>[] {
      const failure = failedLookupOf(fileContext, use, access);
      if (!failure) return [];
      const detail =
        failure.kind === "plainObject" ? { files: listFiles(cwd, failure.files) } : { member: failure.member };
      return [
        { node: access.argumentExpression, messageId: failure.kind, data: { name: use.declared.name, ...detail } },
      ];
    }

    function check(use: EnumUse): Report<MessageId>[] {
      if (use.declared.isConst) return [];
      if (use.role.kind === "index") return checkLookup(use, use.role.access);
      const testsNames = use.role.kind === "value" && testsValueWithIn(fileContext, use);
      return testsNames ? [{ node: use.nameNode, messageId: "testsNames", data: { name: use.declared.name } }] : [];
    }

    const listings = listingFaultsIn(fileContext)
      .filter(({ kind }) => kind !== "unfiltered" || options[0]?.reportUnfiltered)
      .map((fault) => listingReport(fileContext, fault, fault.kind));
    return [...listings, ...usesIn(fileContext).flatMap(check)];
  },
});

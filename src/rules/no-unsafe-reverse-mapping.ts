import { type ListingFault, listingFaultOf, testsValueWithIn } from "../checks/listings/listings.js";
import { failedLookupOf } from "../checks/listings/reverse-mapping.js";
import type { EnumUse } from "../declared/uses.js";
import type { Edit } from "../fixes/edit.js";
import { filterListing, type Half } from "../fixes/filter-listing.js";
import { createTypedRule } from "../lint/create-rule.js";
import type { CandidateFix, Report } from "../lint/report.js";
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
      unfiltered:
        "This list has every numeric member of `{{name}}` twice, and it is passed to code that this rule cannot check. Keep only the names, or only the numbers.",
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
      addFilter: "Keep the names.",
      keepNumbers: "Keep the numbers.",
    },
  },
  check(fileContext, context) {
    const { cwd } = context;

    function checkWhole(use: EnumUse): Report<MessageId>[] {
      const place = { node: use.nameNode, data: { name: use.declared.name } };
      if (testsValueWithIn(fileContext, use)) return [{ ...place, messageId: "testsNames" }];
      const fault = listingFaultOf(fileContext, use, context.options[0]?.reportUnfiltered ?? false);
      if (!fault) return [];
      const filter = (half: Half): Edit | undefined =>
        fault.listing && filterListing(fileContext, use, fault.listing.kind, half);
      const candidateFixes: CandidateFix<MessageId>[] = [
        { messageId: "addFilter", edit: filter("names") },
        { messageId: "keepNumbers", edit: filter("numbers") },
      ];
      return [{ ...place, messageId: fault.kind, candidateFixes }];
    }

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
      return use.role.kind === "value" ? checkWhole(use) : [];
    }

    return usesIn(fileContext).flatMap(check);
  },
});

import { type ListingFault, listingFaultOf, testsValueWithIn } from "../checks/listings/listings.js";
import { failedLookupOf } from "../checks/listings/reverse-mapping.js";
import type { EnumUse } from "../declared/uses.js";
import type { Edit } from "../fixes/edit.js";
import { type Half, filterListing } from "../fixes/filter-listing.js";
import { createTypedRule } from "../lint/create-rule.js";
import type { Offer, Report } from "../lint/report.js";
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
        "{{name}} also maps each number back to its name, so its list holds every numeric member twice. Keep only the names, or only the numbers.",
      unfiltered:
        "This list holds every numeric member of {{name}} twice, and reaches code that cannot be followed. Keep only the names, or only the numbers.",
      dropsZero:
        "This filter also drops the first member of {{name}}, because 0 is falsy. Test the type of the value, or test for NaN.",
      halves:
        "{{name}} is a string enum, which lists each member once, so half of its count is too few. Count it whole.",
      keepsNumbers: "{{name}} is a string enum, so a filter for numbers leaves nothing. List it with no filter.",
      testsNames:
        "This finds the names of {{name}}, not its values: a string enum has no reverse entries. Search Object.values({{name}}).",
      stringMember:
        "This look-up gives undefined for {{name}}.{{member}}: a string member has no reverse entry. Search Object.entries({{name}}) for the value.",
      plainObject:
        "This look-up gives undefined: in {{files}}, {{name}} is a plain object with no reverse entries. Search Object.entries({{name}}) for the value.",
      addFilter: "Keep the names.",
      keepNumbers: "Keep the numbers.",
    },
  },
  check(subject, context) {
    const { cwd } = context;

    function checkWhole(use: EnumUse): Report<MessageId>[] {
      const place = { node: use.nameNode, data: { name: use.declared.name } };
      if (testsValueWithIn(subject, use)) return [{ ...place, messageId: "testsNames" }];
      const fault = listingFaultOf(subject, use, context.options[0]?.reportUnfiltered ?? false);
      if (!fault) return [];
      const filter = (half: Half): Edit | undefined =>
        fault.listing && filterListing(subject, use, fault.listing.kind, half);
      const offers: Offer<MessageId>[] = [
        { messageId: "addFilter", edit: filter("names") },
        { messageId: "keepNumbers", edit: filter("numbers") },
      ];
      return [{ ...place, messageId: fault.kind, offers }];
    }

    function checkLookup(use: EnumUse, access: ts.ElementAccessExpression): Report<MessageId>[] {
      const failure = failedLookupOf(subject, use, access);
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

    return usesIn(subject).flatMap(check);
  },
});

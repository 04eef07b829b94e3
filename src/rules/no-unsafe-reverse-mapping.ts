import type { TSESTree } from "@typescript-eslint/utils";
import type { EnumUse } from "../declared/uses.js";
import { filterListing } from "../fixes/filter-listing.js";
import { createTypedRule } from "../lint/create-rule.js";
import { reportAll } from "../lint/report.js";
import { listFiles } from "../lint/wording.js";
import { handlesReverseEntries, listingOf } from "../syntax/listings.js";
import { usesIn } from "../verdict/reads.js";
import { failedLookupOf, hasReverseEntries, valueKindsOf } from "../verdict/reverse-mapping.js";

export default createTypedRule<"addFilter" | "listsBoth" | "plainObject" | "stringMember">({
  name: "no-unsafe-reverse-mapping",
  meta: {
    type: "problem",
    docs: { description: "Disallow overlooking an enum's reverse entries, or relying on ones that it lacks" },
    hasSuggestions: true,
    schema: [],
    messages: {
      listsBoth:
        "{{name}} also maps each number back to its name, so this gives every numeric member twice. Filter out the reverse entries.",
      stringMember:
        "This look-up gives undefined for {{name}}.{{member}}: a string member has no reverse entry. Search Object.entries({{name}}) for the value.",
      plainObject:
        "This look-up gives undefined: in {{files}}, {{name}} is a plain object with no reverse entries. Search Object.entries({{name}}) for the value.",
      addFilter: "Filter out the reverse entries.",
    },
  },
  create(context, subject) {
    const { cwd, sourceCode } = context;

    function checkListing(use: EnumUse): void {
      const listing = listingOf(sourceCode, use.node);
      if (!listing || handlesReverseEntries(sourceCode, listing) || !hasReverseEntries(subject, use)) return;
      const fix = filterListing(sourceCode, listing, valueKindsOf(use.declared).hasStrings);
      reportAll(context, subject, [
        {
          node: use.nameNode,
          messageId: "listsBoth",
          data: { name: use.declared.name },
          offers: [{ messageId: "addFilter", edit: fix && { fix } }],
        },
      ]);
    }

    function checkLookup(use: EnumUse, access: TSESTree.MemberExpression): void {
      const failure = failedLookupOf(subject, use, access);
      if (!failure) return;
      const detail =
        failure.kind === "plainObject" ? { files: listFiles(cwd, failure.files) } : { member: failure.member };
      context.report({ node: access.property, messageId: failure.kind, data: { name: use.declared.name, ...detail } });
    }

    return {
      Program(): void {
        for (const use of usesIn(subject)) {
          if (use.declared.isConst) continue;
          if (use.role.kind === "index") checkLookup(use, use.role.access);
          else if (use.role.kind === "value") checkListing(use);
        }
      },
    };
  },
});

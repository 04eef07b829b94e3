import { listingFaultsIn } from "../checks/listings/faults.js";
import { isTestFile } from "../disk/test-files.js";
import { createTypedRule } from "../lint/create-rule.js";
import { LISTING_MESSAGES, listingReport, reportsUnfilteredAsError } from "../lint/listing-reports.js";

export default createTypedRule<keyof typeof LISTING_MESSAGES>({
  name: "no-unfiltered-enum-listing",
  meta: {
    type: "problem",
    docs: { description: "Disallow giving a library both the names and the numbers of an enum" },
    hasSuggestions: true,
    schema: [],
    messages: LISTING_MESSAGES,
  },
  check(fileContext) {
    // A test asks whether the list contains a value, and the extra entries do no harm to that.
    if (isTestFile(fileContext.fileName) || reportsUnfilteredAsError.has(fileContext)) return [];
    return listingFaultsIn(fileContext)
      .filter(({ kind }) => kind === "unfiltered")
      .map((fault) => listingReport(fileContext, fault, "unfiltered"));
  },
});

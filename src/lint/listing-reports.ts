// What the two rules about listings share.
import type { ListingFault } from "../checks/listings/faults.js";
import { filterListing } from "../fixes/filter-listing.js";
import type { FileContext } from "../verdict/file-context.js";
import type { Report } from "./report.js";

export const LISTING_MESSAGES = {
  unfiltered:
    "This list has every numeric member of `{{name}}` twice, once as a name and once as a number, and it goes to code that cannot be checked. Keep only the names, or only the numbers.",
  addFilter: "Keep the names.",
  keepNumbers: "Keep the numbers.",
};

/** The files in which `no-unsafe-reverse-mapping` has `reportUnfiltered` on, so that the warning would repeat it. */
export const reportsUnfilteredAsError = new WeakSet<FileContext>();

export function listingReport<Id extends string>(
  fileContext: FileContext,
  { use, listing, extra }: ListingFault,
  messageId: Id,
): Report<Id | "addFilter" | "keepNumbers"> {
  return {
    node: use.nameNode,
    messageId,
    data: { name: use.declared.name, extra },
    candidateFixes:
      listing &&
      (() => [
        { messageId: "addFilter", edit: filterListing(fileContext, use, listing.kind, "names") },
        { messageId: "keepNumbers", edit: filterListing(fileContext, use, listing.kind, "numbers") },
      ]),
  };
}

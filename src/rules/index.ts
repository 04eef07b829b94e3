import ambientMemberOrder from "./ambient-member-order.js";
import noConstEnumAsValue from "./no-const-enum-as-value.js";
import noConstEnumIndexAccess from "./no-const-enum-index-access.js";
import noEnumBeforeInit from "./no-enum-before-init.js";
import noEnumCollision from "./no-enum-collision.js";
import noEnumDrift from "./no-enum-drift.js";
import noFalsyEnumMember from "./no-falsy-enum-member.js";
import noHiddenEnum from "./no-hidden-enum.js";
import noLyingDeclare from "./no-lying-declare.js";
import noLyingEnumCast from "./no-lying-enum-cast.js";
import noMisleadingEnumCondition from "./no-misleading-enum-condition.js";
import noPhantomEnum from "./no-phantom-enum.js";
import noPhantomValue from "./no-phantom-value.js";
import noPublishedConstEnum from "./no-published-const-enum.js";
import noUnfilteredEnumListing from "./no-unfiltered-enum-listing.js";
import noUnsafeReverseMapping from "./no-unsafe-reverse-mapping.js";
import noValueBeforeInit from "./no-value-before-init.js";

export const RULES = {
  "ambient-member-order": ambientMemberOrder,
  "no-const-enum-as-value": noConstEnumAsValue,
  "no-const-enum-index-access": noConstEnumIndexAccess,
  "no-enum-before-init": noEnumBeforeInit,
  "no-enum-collision": noEnumCollision,
  "no-enum-drift": noEnumDrift,
  "no-falsy-enum-member": noFalsyEnumMember,
  "no-hidden-enum": noHiddenEnum,
  "no-lying-declare": noLyingDeclare,
  "no-lying-enum-cast": noLyingEnumCast,
  "no-misleading-enum-condition": noMisleadingEnumCondition,
  "no-phantom-enum": noPhantomEnum,
  "no-phantom-value": noPhantomValue,
  "no-published-const-enum": noPublishedConstEnum,
  "no-unsafe-reverse-mapping": noUnsafeReverseMapping,
  // After the rule whose option makes it needless, since rules run in this order.
  "no-unfiltered-enum-listing": noUnfilteredEnumListing,
  "no-value-before-init": noValueBeforeInit,
};

// Written by `npm run traits`. Do not edit.
import type { Measurement } from "./measurement.js";

export const MEASUREMENTS: readonly Measurement[] = [
  { tool: "tsc", setup: {}, package: "typescript", version: "6.0.3", outputs: [ "tsconfig" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [] },
    require: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsFunctions", "hasDeadZone", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "tsc", setup: {}, package: "typescript", version: "5.5.4", outputs: [ "tsconfig" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [] },
    require: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsFunctions", "hasDeadZone", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "tsc", setup: {}, package: "typescript", version: "5.4.5", outputs: [ "tsconfig" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [] },
    require: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "writesMetadata", "hasDeadZone", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "Node", setup: { compiler: "strip" }, package: "node", version: "24.0.0", outputs: [ "import" ], traits: {
    import: { always: [ "keepsUnreadImports", "keepsImportsWhenVerbatim", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [] },
  } },
  { tool: "Node", setup: { compiler: "transform" }, package: "node", version: "24.0.0", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "keepsUnreadImports", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [] },
  } },
  { tool: "tsx", setup: {}, package: "tsx", version: "4.23.16", outputs: [ "package" ], traits: {
    import: { always: [ "acceptsEnums", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerElsewhere" ] },
    require: { always: [ "acceptsEnums", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "ts-node", setup: { compiler: "tsc", format: "require" }, package: "typescript", version: "6.0.3", outputs: [ "require" ], traits: {
    require: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "writesMetadata", "hoistsFunctions", "hasDeadZone", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "keepsImportsWhenVerbatim", "linksUnreadNames", "followsMarkerInModules" ] },
  } },
  { tool: "ts-node", setup: { compiler: "tsc", format: "require" }, package: "typescript", version: "5.4.5", outputs: [ "require" ], traits: {
    require: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "writesMetadata", "hasDeadZone", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "keepsImportsWhenVerbatim", "linksUnreadNames", "followsMarkerInModules" ] },
  } },
  { tool: "ts-node", setup: { compiler: "transpileOnly", format: "require" }, package: "typescript", version: "6.0.3", outputs: [ "require" ], traits: {
    require: { always: [ "acceptsEnums", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsFunctions", "hasDeadZone", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "ts-node", setup: { compiler: "transpileOnly", format: "require" }, package: "typescript", version: "5.4.5", outputs: [ "require" ], traits: {
    require: { always: [ "acceptsEnums", "keepsImportsWhenVerbatim", "writesMetadata", "hasDeadZone", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "ts-node", setup: { compiler: "swc", format: "require" }, package: "typescript", version: "6.0.3", outputs: [ "require" ], traits: {
    require: { always: [ "acceptsEnums", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "Bun", setup: { bundler: "none" }, package: "bun", version: "1.5.0", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsClasses", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
];

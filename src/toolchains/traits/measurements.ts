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
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsUnreadImports", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [] },
  } },
  { tool: "tsx", setup: {}, package: "tsx", version: "4.23.16", outputs: [ "package" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerElsewhere" ] },
    require: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "ts-node", setup: { compiler: "tsc", format: "require" }, package: "typescript", version: "6.0.3", outputs: [ "require" ], traits: {
    require: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "writesMetadata", "hoistsFunctions", "hasDeadZone", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "keepsImportsWhenVerbatim", "linksUnreadNames", "followsMarkerInModules" ] },
  } },
  { tool: "ts-node", setup: { compiler: "tsc", format: "require" }, package: "typescript", version: "5.4.5", outputs: [ "require" ], traits: {
    require: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "writesMetadata", "hasDeadZone", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "keepsImportsWhenVerbatim", "linksUnreadNames", "followsMarkerInModules" ] },
  } },
  { tool: "ts-node", setup: { compiler: "transpileOnly", format: "require" }, package: "typescript", version: "6.0.3", outputs: [ "require" ], traits: {
    require: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsFunctions", "hasDeadZone", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "ts-node", setup: { compiler: "transpileOnly", format: "require" }, package: "typescript", version: "5.4.5", outputs: [ "require" ], traits: {
    require: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "hasDeadZone", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "ts-node", setup: { compiler: "swc", format: "require" }, package: "typescript", version: "6.0.3", outputs: [ "require" ], traits: {
    require: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "ts-node", setup: { compiler: "tsc", format: "import" }, package: "typescript", version: "6.0.3", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerElsewhere" ] },
  } },
  { tool: "ts-node", setup: { compiler: "transpileOnly", format: "import" }, package: "typescript", version: "6.0.3", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerElsewhere" ] },
  } },
  { tool: "Bun", setup: { bundler: "none" }, package: "bun", version: "1.5.0", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsClasses", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Bun", setup: { bundler: "own" }, package: "bun", version: "1.5.0", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "foldsAcrossFiles", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "inlinesMembersAcrossFiles", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars" ], maybe: [ "removesUnusedCode", "followsMarkerElsewhere" ] },
  } },
  { tool: "bun test", setup: {}, package: "bun", version: "1.5.0", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsClasses", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "the swc CLI", setup: { format: "import" }, package: "@swc/core", version: "1.16.31", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerElsewhere" ] },
  } },
  { tool: "the swc CLI", setup: { format: "require" }, package: "@swc/core", version: "1.16.31", outputs: [ "require" ], traits: {
    require: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "Babel", setup: { compiler: "babel" }, package: "@babel/core", version: "7.29.21", outputs: [ "require" ], traits: {
    require: { always: [ "acceptsEnums", "mapsImportedStringsBack", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "the Nest CLI", setup: { compiler: "tsc" }, package: "@nestjs/cli", version: "12.0.15", outputs: [ "tsconfig" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [] },
    require: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsFunctions", "hasDeadZone", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "the Nest CLI", setup: { compiler: "swc" }, package: "@nestjs/cli", version: "12.0.15", outputs: [ "package" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerElsewhere" ] },
    require: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "esbuild", setup: { bundler: "own", packages: "bundled" }, package: "esbuild", version: "0.28.2", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "foldsAcrossFiles", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "inlinesMembersAcrossFiles", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "followsMarkerElsewhere" ], maybe: [ "removesUnusedCode" ] },
  } },
  { tool: "esbuild", setup: { bundler: "own", packages: "external" }, package: "esbuild", version: "0.28.2", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "foldsAcrossFiles", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "inlinesMembersAcrossFiles", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "removesUnusedCode" ] },
  } },
  { tool: "esbuild", setup: { bundler: "none" }, package: "esbuild", version: "0.28.2", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerElsewhere" ] },
  } },
  { tool: "tsup", setup: {}, package: "tsup", version: "9.0.0", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "followsMarkerElsewhere", "leavesOutDependencies" ], maybe: [ "foldsAcrossFiles", "inlinesMembersAcrossFiles", "removesUnusedCode" ] },
  } },
  { tool: "tsup", setup: {}, package: "tsup", version: "8.5.1", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "foldsAcrossFiles", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "inlinesMembersAcrossFiles", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "followsMarkerElsewhere", "leavesOutDependencies" ], maybe: [ "removesUnusedCode" ] },
  } },
  { tool: "tsdown", setup: {}, package: "tsdown", version: "0.23.9", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "foldsAcrossFiles", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "inlinesMembersAcrossFiles", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "leavesOutDependencies" ], maybe: [ "inlinesConstants", "removesUnusedCode", "followsMarkerElsewhere" ] },
  } },
  { tool: "wrangler", setup: {}, package: "wrangler", version: "4.173.1", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "foldsAcrossFiles", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "inlinesMembersAcrossFiles", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "followsMarkerElsewhere" ], maybe: [ "removesUnusedCode" ] },
  } },
  { tool: "Rollup", setup: { compiler: "tsc", packages: "bundled" }, package: "rollup", version: "5.0.4", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Rollup", setup: { compiler: "tsc", packages: "external" }, package: "rollup", version: "5.0.4", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [] },
  } },
  { tool: "webpack", setup: { compiler: "tsc", mode: "development" }, package: "webpack", version: "5.114.1", outputs: [ "tsconfig" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "bindsThroughPureBarrels", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [] },
    require: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsFunctions", "hasDeadZone", "followsMarkerElsewhere" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "webpack", setup: { compiler: "transpileOnly", mode: "development" }, package: "webpack", version: "5.114.1", outputs: [ "tsconfig" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "bindsThroughPureBarrels", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [] },
    require: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsFunctions", "hasDeadZone", "followsMarkerElsewhere" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "webpack", setup: { compiler: "swc", mode: "development" }, package: "webpack", version: "5.114.1", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "bindsThroughPureBarrels", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [] },
  } },
  { tool: "webpack", setup: { compiler: "babel", mode: "development" }, package: "webpack", version: "5.114.1", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "mapsImportedStringsBack", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "bindsThroughPureBarrels", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [] },
  } },
  { tool: "webpack", setup: { compiler: "esbuild", mode: "development" }, package: "webpack", version: "5.114.1", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "bindsThroughPureBarrels", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [] },
  } },
  { tool: "Rspack", setup: { compiler: "swc", mode: "development" }, package: "@rspack/core", version: "2.3.7", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "bindsThroughPureBarrels", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [] },
  } },
  { tool: "webpack", setup: { compiler: "tsc", mode: "production" }, package: "webpack", version: "5.114.1", outputs: [ "tsconfig" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "bindsThroughPureBarrels", "skipsPureModules", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [ "removesUnusedCode" ] },
    require: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "writesMetadata", "hoistsFunctions", "hasDeadZone", "followsMarkerElsewhere" ], maybe: [ "keepsImportsWhenVerbatim", "linksUnreadNames", "followsMarkerInModules" ] },
  } },
  { tool: "webpack", setup: { compiler: "transpileOnly", mode: "production" }, package: "webpack", version: "5.114.1", outputs: [ "tsconfig" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "bindsThroughPureBarrels", "skipsPureModules", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [ "removesUnusedCode" ] },
    require: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "hoistsFunctions", "hasDeadZone", "followsMarkerElsewhere" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "webpack", setup: { compiler: "swc", mode: "production" }, package: "webpack", version: "5.114.1", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "bindsThroughPureBarrels", "skipsPureModules", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [ "removesUnusedCode" ] },
  } },
  { tool: "webpack", setup: { compiler: "babel", mode: "production" }, package: "webpack", version: "5.114.1", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "mapsImportedStringsBack", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "bindsThroughPureBarrels", "skipsPureModules", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [ "removesUnusedCode" ] },
  } },
  { tool: "webpack", setup: { compiler: "esbuild", mode: "production" }, package: "webpack", version: "5.114.1", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "bindsThroughPureBarrels", "skipsPureModules", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [ "removesUnusedCode" ] },
  } },
  { tool: "Rspack", setup: { compiler: "swc", mode: "production" }, package: "@rspack/core", version: "2.3.7", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "inlinesConstants", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "bindsThroughPureBarrels", "skipsPureModules" ], maybe: [ "removesUnusedCode", "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Vite", setup: { mode: "development", target: "browser" }, package: "vite", version: "8.4.5", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "followsMarkerElsewhere" ], maybe: [] },
  } },
  { tool: "Vite", setup: { mode: "development", target: "browser" }, package: "vite", version: "7.3.8", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [] },
  } },
  { tool: "Vite", setup: { mode: "development", target: "browser" }, package: "vite", version: "6.4.6", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [] },
  } },
  { tool: "Vite", setup: { mode: "development", target: "server" }, package: "vite", version: "8.4.5", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [] },
  } },
  { tool: "Vite", setup: { mode: "development", target: "server" }, package: "vite", version: "7.3.8", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [] },
  } },
  { tool: "Vite", setup: { mode: "development", target: "server" }, package: "vite", version: "6.4.6", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [] },
  } },
  { tool: "Vite", setup: { mode: "production", target: "browser" }, package: "vite", version: "8.4.5", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "linksUnreadNames" ], maybe: [ "inlinesConstants", "removesUnusedCode", "followsMarkerElsewhere" ] },
  } },
  { tool: "Vite", setup: { mode: "production", target: "browser" }, package: "vite", version: "7.3.8", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "removesUnusedCode", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Vite", setup: { mode: "production", target: "browser" }, package: "vite", version: "6.4.6", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "removesUnusedCode", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Vite", setup: { mode: "production", target: "library" }, package: "vite", version: "8.4.5", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "linksUnreadNames" ], maybe: [ "inlinesConstants", "removesUnusedCode", "followsMarkerElsewhere" ] },
  } },
  { tool: "Vite", setup: { mode: "production", target: "library" }, package: "vite", version: "7.3.8", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "removesUnusedCode", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Vite", setup: { mode: "production", target: "library" }, package: "vite", version: "6.4.6", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "removesUnusedCode", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Vite", setup: { mode: "production", target: "server" }, package: "vite", version: "8.4.5", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "inlinesConstants", "removesUnusedCode" ] },
  } },
  { tool: "Vite", setup: { mode: "production", target: "server" }, package: "vite", version: "7.3.8", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "removesUnusedCode", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [] },
  } },
  { tool: "Vite", setup: { mode: "production", target: "server" }, package: "vite", version: "6.4.6", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "removesUnusedCode", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [] },
  } },
  { tool: "vite-node", setup: {}, package: "vite-node", version: "6.0.0", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "unwrapsDefaults", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "vite-node", setup: {}, package: "vite-node", version: "3.2.4", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "unwrapsDefaults", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Next.js", setup: { bundler: "turbopack", mode: "development" }, package: "next", version: "16.5.3", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "bindsThroughBarrels", "bindsThroughPureBarrels", "skipsPureModules" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Next.js", setup: { bundler: "webpack", mode: "development" }, package: "next", version: "16.5.3", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "bindsThroughPureBarrels", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [] },
  } },
  { tool: "Next.js", setup: { bundler: "turbopack", mode: "development" }, package: "next", version: "15.5.31", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "bindsThroughBarrels", "bindsThroughPureBarrels", "skipsPureModules" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Next.js", setup: { bundler: "webpack", mode: "development" }, package: "next", version: "15.5.31", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "bindsThroughPureBarrels", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [] },
  } },
  { tool: "Next.js", setup: { bundler: "turbopack", mode: "production" }, package: "next", version: "16.5.3", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "inlinesConstants", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "bindsThroughBarrels", "bindsThroughPureBarrels", "skipsPureModules" ], maybe: [ "removesUnusedCode", "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Next.js", setup: { bundler: "webpack", mode: "production" }, package: "next", version: "16.5.3", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "bindsThroughPureBarrels", "skipsPureModules", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [ "inlinesConstants", "removesUnusedCode" ] },
  } },
  { tool: "Next.js", setup: { bundler: "turbopack", mode: "production" }, package: "next", version: "15.5.31", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "bindsThroughBarrels", "bindsThroughPureBarrels", "skipsPureModules" ], maybe: [ "inlinesConstants", "removesUnusedCode", "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Next.js", setup: { bundler: "webpack", mode: "production" }, package: "next", version: "15.5.31", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "bindsThroughPureBarrels", "skipsPureModules", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [ "inlinesConstants", "removesUnusedCode" ] },
  } },
  { tool: "Metro", setup: { inlineRequires: true }, package: "metro", version: "0.88.2", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "foldsAcrossFiles", "mapsImportedStringsBack", "inlinesMembersAcrossFiles", "removesUnusedCode", "hoistsImports", "defersImports", "hoistsFunctions", "hoistsThroughReExports", "reordersPureCycles", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [ "inlinesConstants" ] },
  } },
  { tool: "Metro", setup: { inlineRequires: false }, package: "metro", version: "0.88.2", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "mapsImportedStringsBack", "hoistsImports", "hoistsFunctions", "followsMarkerInModules", "followsMarkerElsewhere" ], maybe: [] },
  } },
  { tool: "Vitest", setup: {}, package: "vitest", version: "5.1.2", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "unwrapsDefaults", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Vitest", setup: {}, package: "vitest", version: "4.1.12", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "unwrapsDefaults", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Vitest", setup: {}, package: "vitest", version: "3.2.4", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "unwrapsDefaults", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Jest", setup: { compiler: "babel" }, package: "jest", version: "30.5.2", outputs: [ "require" ], traits: {
    require: { always: [ "acceptsEnums", "mapsImportedStringsBack", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "linksUnreadNames", "followsMarkerInModules", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [] },
  } },
  { tool: "Jest", setup: { compiler: "swc" }, package: "jest", version: "30.5.2", outputs: [ "require" ], traits: {
    require: { always: [ "acceptsEnums", "losesCountAfterImport", "mapsImportedStringsBack", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "linksUnreadNames", "followsMarkerInModules", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [] },
  } },
  { tool: "Jest", setup: { compiler: "tsc" }, package: "jest", version: "30.5.2", outputs: [ "require" ], traits: {
    require: { always: [ "acceptsEnums", "inlinesConstEnums", "writesMetadata", "hoistsFunctions", "hasDeadZone", "followsMarkerInModules", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "foldsAcrossFiles", "keepsImportsWhenVerbatim", "linksUnreadNames" ] },
  } },
  { tool: "Playwright", setup: {}, package: "@playwright/test", version: "1.66.1", outputs: [ "package" ], traits: {
    import: { always: [ "acceptsEnums", "mapsImportedStringsBack", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerElsewhere" ] },
    require: { always: [ "acceptsEnums", "mapsImportedStringsBack", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "followsMarkerElsewhere", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "the Angular CLI", setup: { compiler: "tsc", mode: "development" }, package: "@angular/core", version: "22.3.4", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "linksUnreadNames" ], maybe: [ "inlinesMembersAcrossFiles", "removesUnusedCode", "followsMarkerElsewhere" ] },
  } },
  { tool: "the Angular CLI", setup: { compiler: "esbuild", mode: "development" }, package: "@angular/core", version: "22.3.4", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "inlinesMembersAcrossFiles", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars" ], maybe: [ "losesCountAfterImport", "mapsImportedStringsBack", "removesUnusedCode", "followsMarkerElsewhere" ] },
  } },
  { tool: "the Angular CLI", setup: { compiler: "tsc", mode: "production" }, package: "@angular/core", version: "22.3.4", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesConstEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars" ], maybe: [ "inlinesMembersAcrossFiles", "removesUnusedCode", "followsMarkerElsewhere" ] },
  } },
  { tool: "the Angular CLI", setup: { compiler: "esbuild", mode: "production" }, package: "@angular/core", version: "22.3.4", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "foldsAcrossFiles", "keepsImportsWhenVerbatim", "inlinesMembersWithinFile", "inlinesMembersAcrossFiles", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars" ], maybe: [ "losesCountAfterImport", "mapsImportedStringsBack", "removesUnusedCode", "followsMarkerElsewhere" ] },
  } },
  { tool: "Expo", setup: { mode: "development", target: "native" }, package: "expo", version: "59.0.5", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "mapsImportedStringsBack", "hoistsImports", "hoistsFunctions", "followsMarkerElsewhere" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "Expo", setup: { mode: "production", target: "native" }, package: "expo", version: "59.0.5", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "mapsImportedStringsBack", "hoistsImports", "hoistsFunctions", "followsMarkerElsewhere" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "Expo", setup: { mode: "production", target: "browser" }, package: "expo", version: "59.0.5", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "mapsImportedStringsBack", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports", "followsMarkerElsewhere" ], maybe: [ "followsMarkerInModules" ] },
  } },
  { tool: "Astro", setup: { mode: "development", target: "server" }, package: "astro", version: "7.5.1", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerElsewhere" ] },
  } },
  { tool: "Astro", setup: { mode: "production", target: "server" }, package: "astro", version: "7.5.1", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "inlinesConstants", "removesUnusedCode", "followsMarkerElsewhere" ] },
  } },
  { tool: "Nuxt", setup: { mode: "development", target: "server" }, package: "nuxt", version: "4.7.1", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "unwrapsDefaults", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerInModules", "followsMarkerElsewhere" ] },
  } },
  { tool: "Nuxt", setup: { mode: "production", target: "server" }, package: "nuxt", version: "4.7.1", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "inlinesConstants", "removesUnusedCode", "followsMarkerElsewhere" ] },
  } },
  { tool: "React Router", setup: { mode: "development", target: "server" }, package: "@react-router/dev", version: "8.5.5", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerElsewhere" ] },
  } },
  { tool: "React Router", setup: { mode: "production", target: "server" }, package: "@react-router/dev", version: "8.5.5", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "inlinesConstants", "removesUnusedCode", "followsMarkerElsewhere" ] },
  } },
  { tool: "SvelteKit", setup: { mode: "development", target: "server" }, package: "@sveltejs/kit", version: "3.5.3", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hasDeadZone", "hasDeadZoneForExports", "linksUnreadNames", "lexesCommonJs", "leavesOutDependencies", "leavesOutOtherPackages" ], maybe: [ "followsMarkerElsewhere" ] },
  } },
  { tool: "SvelteKit", setup: { mode: "production", target: "server" }, package: "@sveltejs/kit", version: "3.5.3", outputs: [ "import" ], traits: {
    import: { always: [ "acceptsEnums", "inlinesDeclaredMembers", "mapsImportedStringsBack", "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile", "hoistsImports", "hoistsFunctions", "hoistsThroughReExports", "hoistsThroughStars", "linksUnreadNames", "leavesOutDependencies" ], maybe: [ "inlinesConstants", "removesUnusedCode", "followsMarkerElsewhere" ] },
  } },
];

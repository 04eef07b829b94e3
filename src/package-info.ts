import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";

const require = createRequire(import.meta.url);
// By name, because the source and the build lie at different depths.
const packageJsonPath = require.resolve("eslint-plugin-honest-enums/package.json");

export const PACKAGE_DIRECTORY = path.dirname(packageJsonPath);

export const { name: PACKAGE_NAME, version: PACKAGE_VERSION } = require(packageJsonPath) as {
  name: string;
  version: string;
};

/** The rule's page, as shipped in the package. */
export function docsUrl(rule: string): string {
  return new URL(`docs/rules/${rule}.md`, pathToFileURL(packageJsonPath)).href;
}

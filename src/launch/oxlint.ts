// `oxlint.json` for an `oxlint.config.ts`, which extends objects and not files.
import fs from "node:fs";
import path from "node:path";
import { PACKAGE_DIRECTORY } from "../package-info.js";

type Severity = "error" | "warn";

interface OxlintConfig {
  jsPlugins: string[];
  rules: Record<string, Severity | [Severity, ...unknown[]]>;
}

const { jsPlugins, rules } = JSON.parse(
  fs.readFileSync(path.join(PACKAGE_DIRECTORY, "oxlint.json"), "utf8"),
) as OxlintConfig;

const config: OxlintConfig = { jsPlugins: jsPlugins.map((plugin) => path.join(PACKAGE_DIRECTORY, plugin)), rules };

export default config;

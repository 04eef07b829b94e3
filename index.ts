import type { Rule } from "eslint";
import { type Configs, createConfigs } from "./src/configs.js";
import { PACKAGE_NAME, PACKAGE_VERSION } from "./src/package-info.js";
import { withOwnTypes } from "./src/projects/own-types.js";
import { RULES } from "./src/rules/index.js";
import { NAMESPACE } from "./src/settings.js";

export const meta: { name: string; version: string; namespace: string } = {
  name: PACKAGE_NAME,
  version: PACKAGE_VERSION,
  namespace: NAMESPACE,
};

// typescript-eslint's rule type does not fit ESLint's, though the rules do.
export const rules = withOwnTypes(RULES) as Record<string, Rule.RuleModule>;

const base = { meta, rules };

export const configs: Configs = createConfigs(base);

export default Object.assign(base, { configs });

import { format, resolveConfig } from "prettier";

/** @type {import("eslint-doc-generator").GenerateOptions} */
export default {
  ignoreConfig: ["auto", "base", "legacy-recommended", "legacy-recommended-latest"],
  configEmoji: [
    ["recommended-latest", "🆕"],
    ["strict", "🔒"],
    ["untyped", "🪶"],
  ],
  ruleDocSectionInclude: ["What goes wrong", "Examples", "When not to use it"],
  postprocess: async (content, filepath) => format(content, { ...(await resolveConfig(filepath)), filepath }),
};

import type * as Plugin from "../../index.js";
import { loadBundle } from "../bundles.js";
import { ownCompiler } from "../compilers.js";

const plugin = loadBundle("plugin", ownCompiler()) as typeof Plugin;

export const { meta, rules, configs } = plugin;

export default plugin.default;

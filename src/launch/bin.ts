#!/usr/bin/env node
import { loadBundle } from "../bundles.js";
import type * as Command from "../cli/main.js";
import { ownCompiler } from "../compilers.js";

const { main } = loadBundle("command", ownCompiler()) as typeof Command;
process.exitCode = await main(process.argv.slice(2));

import path from "node:path";
import { compilerOf } from "../../src/program/compiler.js";
import { readSettings } from "../../src/settings.js";
import { buildsOf } from "../../src/toolchains/builds/package-builds.js";
import { ts } from "../../src/typescript.js";

/** The builds of the project in a folder. */
export function buildsIn(directory: string, settings: object = {}) {
  const config = path.join(directory, "tsconfig.json");
  const json: unknown = ts.readConfigFile(config, (file) => ts.sys.readFile(file)).config;
  const { fileNames, options } = ts.parseJsonConfigFileContent(json, ts.sys, directory, { noLib: true }, config);
  return buildsOf(compilerOf(ts.createProgram(fileNames, options)), readSettings({ "honest-enums": settings }), config);
}

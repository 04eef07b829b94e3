import fs from "node:fs";
import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import ts from "typescript";

const NO_INPUTS = 18003;

/** A fault in what the user pointed at, which needs no stack trace. */
export class ProjectError extends Error {}

/** @param {string} file */
function readConfig(file) {
  /** @param {ts.Diagnostic} diagnostic */
  const fail = ({ messageText }) => {
    throw new ProjectError(`Cannot read ${file}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
  };
  const { error } = ts.readConfigFile(file, (name) => ts.sys.readFile(name));
  if (error) fail(error);
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: fail };
  const config = ts.getParsedCommandLineOfConfigFile(file, {}, host);
  // A base config that is not found would otherwise change the verdicts unseen.
  for (const { code, messageText } of config?.errors ?? [])
    if (code !== NO_INPUTS) console.warn(`Warning: ${file}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
  return config;
}

/**
 * A config and those that it references, the latter first.
 * @param {string} file
 * @returns {ts.ParsedCommandLine[]}
 */
function configsFrom(file, seen = new Set([file])) {
  const config = readConfig(file);
  const references = (config?.projectReferences ?? []).map((reference) => ts.resolveProjectReferencePath(reference));
  const referenced = references.flatMap((next) => (seen.has(next) ? [] : configsFrom(next, seen.add(next))));
  return config ? [...referenced, config] : referenced;
}

/**
 * @param {string} cwd
 * @param {ts.ParsedCommandLine} config
 * @param {string[]} files
 */
async function lintFiles(cwd, { fileNames, options, projectReferences }, files) {
  const { default: plugin } = await import("../dist/index.js");
  // As in an editor, a referenced project's sources stand in for its build.
  const host = Object.assign(ts.createCompilerHost(options, true), { useSourceOfProjectReferenceRedirect: () => true });
  const program = ts.createProgram({ rootNames: fileNames, options, projectReferences, host });
  const eslint = new ESLint({
    cwd,
    globInputPaths: false,
    warnIgnored: false,
    overrideConfigFile: true,
    overrideConfig: {
      ...plugin.configs["recommended-latest"],
      files: ["**/*.{ts,tsx,mts,cts}"],
      linterOptions: { reportUnusedDisableDirectives: "off" },
      languageOptions: { parser, parserOptions: { programs: [program] } },
    },
  });
  return (await eslint.lintFiles(files)).map((result) => {
    // The project's comments may name rules of plugins that are not loaded here.
    const messages = result.messages.filter(({ fatal, ruleId }) => fatal ?? ruleId?.startsWith("honest-enums/"));
    const counts = { errorCount: messages.length, warningCount: 0, fixableErrorCount: 0, fixableWarningCount: 0 };
    return { ...result, ...counts, messages };
  });
}

/**
 * Lints the TypeScript files of a project with the recommended rules, whatever ESLint set-up it has.
 * @param {string} target A folder with a tsconfig.json, or a tsconfig file.
 */
export async function lintProject(target) {
  const configFile = target.endsWith(".json") ? target : path.join(target, "tsconfig.json");
  if (!fs.existsSync(configFile)) {
    const isFile = fs.statSync(target, { throwIfNoEntry: false })?.isFile();
    const fault = isFile ? `${target} is not a tsconfig file` : `There is no ${configFile}`;
    throw new ProjectError(`${fault}. Give the path of a folder with a tsconfig.json, or of a tsconfig file.`);
  }
  const realFile = fs.realpathSync(configFile);
  /** @type {Set<string>} */
  const linted = new Set();
  const results = [];
  for (const config of configsFrom(realFile)) {
    const files = config.fileNames.filter((file) => /\.[cm]?tsx?$/.test(file) && !linted.has(file));
    for (const file of files) linted.add(file);
    if (files.length > 0) results.push(...(await lintFiles(path.dirname(realFile), config, files)));
  }
  if (linted.size === 0) throw new ProjectError(`${configFile} includes no TypeScript files.`);
  return results;
}

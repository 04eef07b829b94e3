// Types for the rules where the linter has none: under oxlint, or with a parser that was not asked for them.
import path from "node:path";
import type { TSESLint } from "@typescript-eslint/utils";
import { isComponentFileName } from "../disk/specifiers.js";
import type { Rule } from "../lint/create-rule.js";
import { type FindTypes, UnparsableError } from "../lint/source.js";
import { lazy } from "../memo.js";
import { noteLinted } from "../program/stale-files.js";
import { rulesForOtherCompiler } from "./other-compilers.js";
import { parseOwnSource, typedProjectFor } from "./own-source.js";
import { parserIn } from "./parsers.js";
import { Project } from "./project.js";

function parseOrRefuse(project: Project, fileName: string, text: string): TSESLint.SourceCode {
  try {
    return parseOwnSource(parserIn(project), fileName, text);
  } catch (cause) {
    throw new UnparsableError(fileName, { cause });
  }
}

const findTypes: FindTypes = (name, text) => {
  const fileName = path.resolve(name);
  const project = typedProjectFor(fileName);
  if (!project) return undefined;
  const source = lazy(() => parseOrRefuse(project, fileName, text));
  try {
    // Only a component's parser can cut out its script.
    if (isComponentFileName(fileName)) source();
    else project.setScript(fileName, { text });
  } catch {
    return undefined;
  }
  const { program } = project;
  const file = program.getSourceFile(fileName);
  if (!file || program.getSyntacticDiagnostics(file).length > 0) return undefined;
  noteLinted(file);
  return { program, file, source };
};

export function withOwnTypes(rules: Readonly<Record<string, Pick<Rule, "create">>>): Record<string, object> {
  const entries = Object.entries(rules).map(([name, rule]) => {
    const create: Rule["create"] = (context) => {
      const { program } = context.sourceCode.parserServices ?? {};
      const twin = program && rulesForOtherCompiler(program)?.[name];
      return twin ? twin.create(context) : rule.create(context, findTypes);
    };
    return [name, { ...rule, create }] as const;
  });
  return Object.fromEntries(entries);
}

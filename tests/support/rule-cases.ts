import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { RuleTester } from "@typescript-eslint/rule-tester";
import type { Rule } from "eslint";
import { afterAll, describe, it } from "vitest";
import { RULES } from "../../src/rules/index.js";
import { type Files, projectFiles, useScratch } from "./project.js";

Object.assign(RuleTester, { afterAll, describe, it });

interface Expected {
  id: string;
  /** The message's placeholders. `@/` stands for the project's folder. */
  data?: Record<string, string>;
  /** Each suggestion's message id, and the code after it. */
  suggest?: Record<string, string>;
}

export interface RuleCase {
  /** The linted file. Each report's range is marked «like this». */
  code: string;
  file?: string;
  files?: Files;
  compilerOptions?: object;
  options?: object;
  settings?: object;
  globals?: Record<string, "off" | "readonly">;
  untyped?: boolean;
  /** One for each marked range; the last one stands for any further ranges. */
  errors?: (Expected | string)[];
  output?: string | string[];
  /** For a case with many reports, whose suggestions other cases cover. */
  ignoresSuggestions?: boolean;
}

function positionAt(text: string, offset: number) {
  const lines = text.slice(0, offset).replace(/[«»]/g, "").split("\n");
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

function errorsOf({ code, errors = [] }: RuleCase, directory: string) {
  // The tester runs in the file system's root.
  const folder = `${path.relative(path.parse(directory).root, directory).replaceAll(path.sep, "/")}/`;
  return [...code.matchAll(/«[^»]*»/g)].map(({ index, 0: text }, order) => {
    const given = errors[order] ?? errors.at(-1) ?? "";
    const { id, data, suggest = {} } = typeof given === "string" ? ({ id: given } as Expected) : given;
    const end = positionAt(code, index + text.length);
    return {
      messageId: id,
      ...positionAt(code, index),
      endLine: end.line,
      endColumn: end.column,
      ...(data && {
        data: Object.fromEntries(Object.entries(data).map(([key, value]) => [key, value.replaceAll("@/", folder)])),
      }),
      suggestions: Object.entries(suggest).map(([messageId, output]) => ({ messageId, output })),
    };
  });
}

function withoutSuggestions(rule: (typeof RULES)[keyof typeof RULES]) {
  const create = (context: Rule.RuleContext) => {
    const report = (descriptor: Rule.ReportDescriptor) => context.report({ ...descriptor, suggest: [] });
    return rule.create(Object.create(context, { report: { value: report } }) as never);
  };
  return { ...rule, create };
}

/** Runs a rule on cases that each have a project of their own on disk. One with no «mark» must get no report. */
export function testRule(name: keyof typeof RULES, cases: Record<string, RuleCase | string>) {
  const scratch = useScratch();
  const backend = process.env.TYPES_BACKEND;
  const tests = Object.entries(cases).map(([title, given]) => {
    const ruleCase = typeof given === "string" ? { code: given } : given;
    const { file = "main.ts", files, compilerOptions, options, settings, globals, untyped, output } = ruleCase;
    const code = ruleCase.code.replace(/[«»]/g, "");
    const directory = scratch(projectFiles({ [file]: code, ...files }, compilerOptions));
    const parserOptions = untyped ? {} : { projectService: backend ? { EXPERIMENTAL_backend: backend } : true };
    const test = {
      name: title,
      code,
      filename: path.join(directory, file),
      options: options ? [options] : [],
      settings: settings ? { "honest-enums": settings } : {},
      languageOptions: { globals: globals ?? {}, parserOptions },
    };
    return {
      test,
      errors: errorsOf(ruleCase, directory),
      output: output ?? null,
      ignoresSuggestions: ruleCase.ignoresSuggestions,
    };
  });
  const run = (title: string, rule: object, chosen: typeof tests) => {
    if (chosen.length === 0) return;
    new RuleTester({ languageOptions: { parser } }).run(title, rule as never, {
      valid: chosen.filter(({ errors }) => errors.length === 0).map(({ test }) => test) as never,
      invalid: chosen
        .filter(({ errors }) => errors.length > 0)
        .map(({ test, errors, output }) => ({ ...test, errors, output })) as never,
    });
  };
  run(
    name,
    RULES[name],
    tests.filter(({ ignoresSuggestions }) => !ignoresSuggestions),
  );
  run(
    name,
    withoutSuggestions(RULES[name]),
    tests.filter(({ ignoresSuggestions }) => ignoresSuggestions),
  );
}

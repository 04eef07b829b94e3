import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { RuleTester } from "@typescript-eslint/rule-tester";
import type { Rule } from "eslint";
import { afterAll, describe, expect, it } from "vitest";
import { RULES } from "../../src/rules/index.js";
import { ts } from "../../src/typescript.js";
import { programIn } from "./execute.js";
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
  /** The codes of the compiler's errors that the case has on purpose. */
  typeErrors?: number[];
  /** For a case with many reports, whose suggestions other cases cover. */
  ignoresSuggestions?: boolean;
}

/** For a helper that builds cases with and without marks. Each mark is a report with this message id. */
export function errorsFor(code: string, id: string) {
  return code.includes("«") ? { errors: [id] } : {};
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

const HELPERS = path.join(import.meta.dirname, "case-globals.d.ts");

function errorsIn(directory: string, name: string, allowed: number[]) {
  const program = programIn(directory, [HELPERS]);
  const file = program.getSourceFile(path.join(directory, name));
  const errors = file ? [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)] : [];
  return errors
    .filter(({ code }) => !allowed.includes(code))
    .map(({ code, messageText }) => `TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
}

function withoutSuggestions(rule: (typeof RULES)[keyof typeof RULES]) {
  const create = (context: Rule.RuleContext) => {
    const report = (descriptor: Rule.ReportDescriptor) => context.report({ ...descriptor, suggest: [] });
    return rule.create(Object.create(context, { report: { value: report } }) as never);
  };
  return { ...rule, create };
}

/**
 * Runs a rule on cases that each have a project of their own on disk. One with no «mark» must get no report.
 * Each must compile, apart from the `typeErrors` that it or the whole list names.
 */
export function testRule(
  name: keyof typeof RULES,
  cases: Record<string, RuleCase | string>,
  typeErrors: number[] = [],
) {
  const scratch = useScratch();
  const backend = process.env.TYPES_BACKEND;
  const compiled = new Map<string, { directory: string; file: string; allowed: number[] }>();
  const tests = Object.entries(cases).map(([title, given]) => {
    const ruleCase = typeof given === "string" ? { code: given } : given;
    const { file = "main.ts", files, compilerOptions, options, settings, globals, untyped, output } = ruleCase;
    const code = ruleCase.code.replace(/[«»]/g, "");
    if (code === ruleCase.code && ruleCase.errors) throw new Error(`The case "${title}" has errors, but no «mark».`);
    const directory = scratch(projectFiles({ [file]: code, ...files }, compilerOptions));
    compiled.set(title, { directory, file, allowed: [...typeErrors, ...(ruleCase.typeErrors ?? [])] });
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
  if (!backend)
    it.each([...compiled])("compiles: %s", (_, { directory, file, allowed }) =>
      expect(errorsIn(directory, file, allowed).join("\n")).toBe(""),
    );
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

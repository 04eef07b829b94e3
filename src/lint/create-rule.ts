import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { packageJsonErrorFor } from "../disk/manifest.js";
import { isTypeScriptFileName } from "../disk/specifiers.js";
import { docsUrl } from "../package-info.js";
import type { Subject } from "../verdict/subject.js";
import { isDisabledAt } from "./directives.js";
import { type Report, SKIPS_SUGGESTIONS, reportAll, withoutSuggestions } from "./report.js";
import { FIND_SOURCE, PRIVATE_ROOT, sourceOf } from "./source.js";
import { subjectOf } from "./subject-of.js";
import { listFiles } from "./wording.js";

interface Docs {
  readonly description: string;
  readonly requiresTypeChecking?: boolean;
}

type Options = readonly unknown[];

/** What a rule is told of a file, beside its types. */
interface Request<O extends Options> {
  readonly cwd: string;
  readonly filename: string;
  readonly options: O;
  /** ESLint's tree, for a rule that also works with no types. */
  readonly source: () => TSESLint.SourceCode;
}

/** The reports on one file. */
type Check<Id extends string, O extends Options, Given> = (
  subject: Given,
  request: Request<O>,
) => readonly Report<Id>[];

export type Rule<Id extends string = string, O extends Options = Options> = TSESLint.RuleModule<Id, O, Docs> & {
  /** The rule without ESLint, for the command. */
  readonly check: Check<Id, O, Subject>;
};

type Context<Id extends string, O extends Options> = Readonly<TSESLint.RuleContext<Id, O>>;

interface Definition<Id extends string, O extends Options, Given> {
  readonly name: string;
  readonly meta: TSESLint.RuleMetaData<Id, Docs, O> & { readonly docs: Docs };
  readonly check: Check<Id, O, Given>;
}

/** A rule that uses type information where there is some. */
export function createRule<Id extends string, O extends Options = []>({
  name,
  meta,
  check,
}: Definition<Id, O, Subject | undefined>): Rule<Id, O> {
  return {
    meta: { ...meta, docs: { ...meta.docs, url: docsUrl(name) } },
    check,
    create(context) {
      const { cwd, filename, options } = context;
      const subject = subjectOf(context);
      const request = { cwd, filename, options, source: () => sourceOf(context) };
      const reports = (): readonly Report<Id>[] => {
        const all = check(subject, request);
        return context.settings[SKIPS_SUGGESTIONS] === true ? all.map(withoutSuggestions) : all;
      };
      if ((context.sourceCode.ast.type as string) !== PRIVATE_ROOT)
        return { "Program:exit": (): void => reportAll(context, subject, reports()) };
      // No listener is called on a private file.
      const isEnabledAt = (start: TSESTree.Position): boolean => !isDisabledAt(sourceOf(context), context.id, start);
      reportAll(context, subject, reports(), isEnabledAt);
      return {};
    },
  };
}

/** What keeps every typed rule from working. Only the first rule to run on a file says it. */
const SETUP_MESSAGES = {
  needsTypeInformation:
    "honest-enums needs type information for this file. Add the `auto` config, or set `languageOptions.parserOptions.projectService` to `true`.",
  invalidPackageJson: "honest-enums cannot check this file, because {{file}} does not parse: {{reason}}.",
};

type SetupId = keyof typeof SETUP_MESSAGES;

const FILE_START = { line: 1, column: 0 };

const alreadyTold = new WeakSet<TSESLint.SourceCode>();

/** Whether a file has no types because the config gives it none. */
function lacksSetUp({ sourceCode, filename, physicalFilename, settings }: Context<string, Options>): boolean {
  // With a program, only this pass has too little to go on. Under `auto`, no project wants the file.
  if (sourceCode.parserServices?.program ?? settings[FIND_SOURCE]) return false;
  // A code block in another file, such as Markdown, can never have any.
  return isTypeScriptFileName(filename) && filename === physicalFilename;
}

/** A rule that cannot work without type information. A TypeScript file that has none is told so once. */
export function createTypedRule<Id extends string, O extends Options = []>(
  definition: Definition<Id, O, Subject>,
): Rule<Id | SetupId, O> {
  const { name, meta, check } = definition;
  const rule = createRule<Id | SetupId, O>({
    name,
    meta: {
      ...meta,
      docs: { ...meta.docs, requiresTypeChecking: true },
      messages: { ...meta.messages, ...SETUP_MESSAGES },
    },
    check: (subject, request) => (subject ? check(subject, request) : []),
  });
  return {
    ...rule,
    create(context) {
      const tellOnce = (messageId: SetupId, data?: Record<string, string>): void => {
        if (!alreadyTold.has(context.sourceCode))
          context.report({ loc: { start: FILE_START, end: FILE_START }, messageId, data });
        alreadyTold.add(context.sourceCode);
      };
      if (!subjectOf(context)) {
        if (lacksSetUp(context)) tellOnce("needsTypeInformation");
        return {};
      }
      const error = packageJsonErrorFor(context.filename);
      if (!error) return rule.create(context);
      tellOnce("invalidPackageJson", { ...error, file: listFiles(context.cwd, [error.file]) });
      return {};
    },
  };
}

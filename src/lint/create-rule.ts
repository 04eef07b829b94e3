import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { packageJsonErrorFor } from "../disk/package-json.js";
import { isTypeScriptFileName } from "../disk/specifiers.js";
import { oncePer } from "../memo.js";
import { docsUrl } from "../package-info.js";
import type { FileContext } from "../verdict/file-context.js";
import { withoutAccepted } from "./accepted.js";
import { isDisabledAt } from "./directives.js";
import { fileContextOf } from "./file-context-of.js";
import { type Report, reportAll } from "./report.js";
import { AUTO_SETTING, type FindTypes, isOxlint, PRIVATE_ROOT, sourceOf, UnparsableError } from "./source.js";
import { restsOnStaleFile } from "./stale-reports.js";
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
  fileContext: Given,
  request: Request<O>,
) => readonly Report<Id>[];

export type Rule<Id extends string = string, O extends Options = Options> = Omit<
  TSESLint.RuleModule<Id, O, Docs>,
  "create"
> & {
  /** The plugin passes `findTypes`, which belongs to a layer above the rules. */
  create(context: RuleContext<Id, O>, findTypes?: FindTypes): TSESLint.RuleListener;
  /** The rule without ESLint, for the command. */
  readonly check: Check<Id, O, FileContext>;
};

type RuleContext<Id extends string, O extends Options> = Readonly<TSESLint.RuleContext<Id, O>>;

interface Definition<Id extends string, O extends Options, Given> {
  readonly name: string;
  readonly meta: TSESLint.RuleMetaData<Id, Docs, O> & { readonly docs: Docs };
  /** Runs before any rule checks the file, for a rule whose options another one must know. */
  readonly prepare?: (fileContext: FileContext, options: O) => void;
  readonly check: Check<Id, O, Given>;
}

function reliesOnOwnTypes(context: RuleContext<string, Options>): boolean {
  return context.settings[AUTO_SETTING] === true || isOxlint(context);
}

/** A rule that uses type information where there is some. */
export function createRule<Id extends string, O extends Options = []>({
  name,
  meta,
  prepare,
  check,
}: Definition<Id, O, FileContext | undefined>): Rule<Id, O> {
  return {
    meta: { ...meta, docs: { ...meta.docs, url: docsUrl(name) } },
    check,
    create(context, findTypes) {
      const { cwd, filename, options } = context;
      // A rule that can do without types builds no program just for itself, unless the user has asked for that.
      const wantsTypes = meta.docs.requiresTypeChecking === true || reliesOnOwnTypes(context);
      const fileContext = fileContextOf(context, wantsTypes ? findTypes : undefined);
      if (fileContext) prepare?.(fileContext, options);
      const request = { cwd, filename, options, source: () => fileContext?.sourceCode ?? sourceOf(context) };
      const report = (isEnabledAt?: (start: TSESTree.Position) => boolean): void => {
        try {
          const current = check(fileContext, request).filter(
            (one) => !fileContext || !restsOnStaleFile(fileContext, one),
          );
          reportAll(context, fileContext, withoutAccepted(context, fileContext, name, current), isEnabledAt);
        } catch (error) {
          if (!(error instanceof UnparsableError)) throw error;
        }
      };
      if ((context.sourceCode.ast.type as string) !== PRIVATE_ROOT) return { "Program:exit": (): void => report() };
      // No listener is called on a private file.
      report((start) => !isDisabledAt(sourceOf(context), context.id, start));
      return {};
    },
  };
}

/** What keeps every typed rule from working. Only the first rule to run on a file says it. */
const SETUP_MESSAGES = {
  needsTypeInformation:
    "honest-enums needs type information, and no tsconfig includes this file. Include it, or set `languageOptions.parserOptions.projectService` to `true`. To skip such files, add the `auto` config.",
  invalidPackageJson: "honest-enums cannot check this file, because {{file}} does not parse: {{reason}}.",
};

type SetupId = keyof typeof SETUP_MESSAGES;

const FILE_START = { line: 1, column: 0 };

const packageJsonErrorOf = oncePer(({ fileName }: FileContext) => packageJsonErrorFor(fileName));

const alreadyTold = new WeakSet<object>();

/** Whether a file has no types because the config gives it none. */
function lacksSetup(context: RuleContext<string, Options>): boolean {
  const { sourceCode, filename, physicalFilename } = context;
  // The setup is fine if there is a program, or if we build our own: the file is then only skipped.
  if (sourceCode.parserServices?.program ?? reliesOnOwnTypes(context)) return false;
  // A code block in another file, such as Markdown, can never have any.
  return isTypeScriptFileName(filename) && filename === physicalFilename;
}

/** A rule that cannot work without type information. A TypeScript file that has none is told so once. */
export function createTypedRule<Id extends string, O extends Options = []>(
  definition: Definition<Id, O, FileContext>,
): Rule<Id | SetupId, O> {
  const { name, meta, prepare, check } = definition;
  const rule = createRule<Id | SetupId, O>({
    name,
    meta: {
      ...meta,
      docs: { ...meta.docs, requiresTypeChecking: true },
      messages: { ...meta.messages, ...SETUP_MESSAGES },
    },
    prepare,
    check: (fileContext, request) => (fileContext ? check(fileContext, request) : []),
  });
  return {
    ...rule,
    create(context, findTypes) {
      const tellOnce = (messageId: SetupId, data?: Record<string, string>): void => {
        if (!alreadyTold.has(context.sourceCode.ast))
          context.report({ loc: { start: FILE_START, end: FILE_START }, messageId, data });
        alreadyTold.add(context.sourceCode.ast);
      };
      const fileContext = fileContextOf(context, findTypes);
      if (!fileContext) {
        if (lacksSetup(context)) tellOnce("needsTypeInformation");
        return {};
      }
      const error = packageJsonErrorOf(fileContext);
      if (!error) return rule.create(context, findTypes);
      tellOnce("invalidPackageJson", { ...error, file: listFiles(context.cwd, [error.file]) });
      return {};
    },
  };
}

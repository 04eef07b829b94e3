import type { TSESLint } from "@typescript-eslint/utils";
import { docsUrl } from "../package-info.js";
import { isTypeScriptFileName } from "../runtime/specifiers.js";
import type { Subject } from "../verdict/subject.js";
import { subjectOf } from "./subject-of.js";

interface Docs {
  readonly description: string;
  readonly requiresTypeChecking?: boolean;
}

type Options = readonly unknown[];

export type Rule<Id extends string = string, O extends Options = Options> = TSESLint.RuleModule<Id, O, Docs>;

interface Definition<Id extends string, O extends Options, Given> {
  readonly name: string;
  readonly meta: TSESLint.RuleMetaData<Id, Docs, O> & { readonly docs: Docs };
  create(context: Readonly<TSESLint.RuleContext<Id, O>>, subject: Given): TSESLint.RuleListener;
}

/** A rule that uses type information where there is some. */
export function createRule<Id extends string, O extends Options = []>(
  definition: Definition<Id, O, Subject | undefined>,
): Rule<Id, O> {
  const { name, meta } = definition;
  return {
    meta: { ...meta, docs: { ...meta.docs, url: docsUrl(name) } },
    create: (context) => definition.create(context, subjectOf(context)),
  };
}

const NEEDS_TYPES =
  "honest-enums needs type information for this file. Add the auto config, or set languageOptions.parserOptions.projectService to true.";

const alreadyTold = new WeakSet<TSESLint.SourceCode>();

/** A rule that cannot work without type information. A TypeScript file that has none is told so once. */
export function createTypedRule<Id extends string, O extends Options = []>(
  definition: Definition<Id, O, Subject>,
): Rule<Id | "needsTypeInformation", O> {
  const { name, meta } = definition;
  return createRule<Id | "needsTypeInformation", O>({
    name,
    meta: {
      ...meta,
      docs: { ...meta.docs, requiresTypeChecking: true },
      messages: { ...meta.messages, needsTypeInformation: NEEDS_TYPES },
    },
    create(context, subject) {
      if (subject) return definition.create(context, subject);
      const { sourceCode, filename, physicalFilename } = context;
      // The set-up is right, and only this pass has too little to go on.
      if (sourceCode.parserServices?.program) return {};
      // The `auto` config has found that no project wants the file.
      if (sourceCode.parserServices && "isOutsideProject" in sourceCode.parserServices) return {};
      // A code block in another file, such as Markdown, can never have any.
      if (!isTypeScriptFileName(filename) || filename !== physicalFilename || alreadyTold.has(sourceCode)) return {};
      alreadyTold.add(sourceCode);
      return {
        Program(): void {
          context.report({ loc: { line: 1, column: 0 }, messageId: "needsTypeInformation" });
        },
      };
    },
  });
}

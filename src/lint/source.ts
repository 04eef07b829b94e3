import type { TSESLint } from "@typescript-eslint/utils";
import { memo } from "../memo.js";
import { isStandIn } from "../program/compiler.js";
import { NAMESPACE } from "../settings.js";
import type { ts } from "../typescript.js";

/** Parses a file with the types of its project. Nothing if it is in none. */
export type FindSource = (filename: string, text: string) => TSESLint.SourceCode | undefined;

/** The shared setting through which the `auto` config lends the rules that function. */
export const FIND_SOURCE = `${NAMESPACE}/auto`;

/** The only node that ESLint sees of a file that it lints for our sake alone. */
export const PRIVATE_ROOT = "HonestEnumsFile";

type Context = Pick<TSESLint.RuleContext<string, readonly unknown[]>, "filename" | "settings" | "sourceCode">;

function findSource({ filename, settings, sourceCode }: Context): TSESLint.SourceCode {
  const services = sourceCode.parserServices as { ownSource?: TSESLint.SourceCode; program?: ts.Program } | undefined;
  if (services && "ownSource" in services) return services.ownSource ?? sourceCode;
  if (services?.program && !isStandIn(services.program)) return sourceCode;
  return (settings[FIND_SOURCE] as FindSource | undefined)?.(filename, sourceCode.text) ?? sourceCode;
}

const sources = new WeakMap<TSESLint.SourceCode, TSESLint.SourceCode>();

/** The tree that our rules work on: the user's if it has types, and otherwise one of our own. */
export function sourceOf(context: Context): TSESLint.SourceCode {
  return memo(sources, context.sourceCode, () => findSource(context));
}

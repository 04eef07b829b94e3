// A workspace may have several versions of TypeScript, so the program that a parser hands us need not be our compiler's.
import { createRequire } from "node:module";
import { loadBundle } from "../bundles.js";
import type { Rule } from "../lint/create-rule.js";
import { memo, oncePer } from "../memo.js";
import { ts } from "../typescript.js";

type Rules = Partial<Record<string, Pick<Rule, "create">>>;

const COMPILER_FILE = /[\\/]lib[\\/](?:typescript|tsserverlibrary)\.js$/;

function hasParsed(compiler: Partial<typeof ts> | undefined, file: ts.SourceFile): boolean {
  return compiler?.createSourceFile?.("", "", ts.ScriptTarget.Latest).constructor === file.constructor;
}

/** The main file of the compiler that made a program. Undefined for our own, and for one that runs out of process. */
function otherCompilerOf(program: ts.Program): string | undefined {
  const [name] = program.getRootFileNames();
  const file = name === undefined ? undefined : program.getSourceFile(name);
  if (!file || hasParsed(ts, file)) return undefined;
  const { cache } = createRequire(import.meta.url);
  const found = Object.keys(cache).find(
    (loaded) => COMPILER_FILE.test(loaded) && hasParsed(cache[loaded]?.exports as typeof ts, file),
  );
  const isSameVersion = found !== undefined && (cache[found]?.exports as typeof ts).version === ts.version;
  return isSameVersion ? undefined : found;
}

const rulesByCompiler = new Map<string, Rules>();

/** The rules of a second instance of the plugin, which is bound to a program's compiler, if this one is not. */
export const rulesForOtherCompiler = oncePer((program: ts.Program): Rules | undefined => {
  const compiler = otherCompilerOf(program);
  if (compiler === undefined) return undefined;
  return memo(rulesByCompiler, compiler, () => (loadBundle("plugin", compiler) as { rules: Rules }).rules);
});

import type { Program } from "estree";
import { type Options, parse } from "meriyah";
import { GaveUp, LIMITS } from "../limits.js";
import { ts } from "../typescript.js";

/** Counts tokens over all the large files of one entry point. */
export interface TokenMeter {
  tokens: number;
}

function stripTypes(text: string, fileName: string): string {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext, jsx: ts.JsxEmit.Preserve };
  // These two forms exist only in CommonJS output.
  if (/^\s*(?:export\s*=|import\s+\w+\s*=\s*require)/m.test(text)) compilerOptions.module = ts.ModuleKind.CommonJS;
  return ts.transpileModule(text, { fileName, compilerOptions }).outputText;
}

function isModuleSyntax({ type }: Program["body"][number]): boolean {
  return type.startsWith("Import") || type.startsWith("Export");
}

/** Parses a script or a module, judging which by its syntax as bundlers do. Throws if it is neither. */
export function parseProgram(text: string, file: string, meter?: TokenMeter): Program {
  const source = /\.[cm]?tsx?$/.test(file) ? stripTypes(text, file) : text;
  const options: Options = { next: true, webcompat: true, jsx: true, validateRegex: false };
  if (meter) {
    options.onToken = (): void => {
      if (++meter.tokens > LIMITS.tokens) throw new GaveUp(`${file} is over the token limit`);
    };
  }
  const parseAs = (sourceType: "commonjs" | "module"): Program => parse(source, { ...options, sourceType }) as Program;
  if (/\.m[jt]s$/.test(file)) return parseAs("module");
  // A bundle's only `export` may be its last line, and a wrong first guess would parse it twice.
  const looksLikeModule = /(?:^|[;}\n])\s*export\s*(?:[{*]|default\b)/.test(
    source.slice(-50_000).replace(/\s{9,}/g, "\n"),
  );
  try {
    const program = parseAs(looksLikeModule ? "module" : "commonjs");
    if (!looksLikeModule || program.body.some(isModuleSyntax)) return program;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  return parseAs(looksLikeModule ? "commonjs" : "module");
}

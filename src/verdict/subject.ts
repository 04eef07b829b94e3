import type { ParserServices, TSESLint } from "@typescript-eslint/utils";
import type { Build } from "../build/build.js";
import type { Compiler } from "../declared/compiler.js";

/** One run of the rules over one file. What is read from disk is remembered no longer than this. */
export interface Subject {
  readonly compiler: Compiler;
  readonly fileName: string;
  readonly sourceCode: TSESLint.SourceCode;
  readonly services: ParserServices;
  readonly build: Build;
  /** Whether the user vouches for a global. */
  trustsGlobal(name: string): boolean;
  trustsModule(specifier: string): boolean;
}

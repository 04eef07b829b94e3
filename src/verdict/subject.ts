import type { ParserServices, TSESLint } from "@typescript-eslint/utils";
import type { Build } from "../build/build.js";
import type { Builds } from "../build/builds.js";
import { memo, oncePer } from "../memo.js";
import type { Compiler } from "../program/compiler.js";
import type { ts } from "../typescript.js";

/** One run of the rules over one file. What is read from disk is remembered no longer than this. */
export interface Subject {
  readonly compiler: Compiler;
  readonly fileName: string;
  /** What the compiler has for the file. For a component, that is the code that its parser made of it. */
  readonly file: ts.SourceFile;
  /** Any of the builds, used or possible. An edit must be safe under it. */
  readonly build: Build;
  readonly builds: Builds;
  /** ESLint's tree, and the maps to and from it. Ask for them only with a report in hand: the command makes them for no other file. */
  readonly sourceCode: TSESLint.SourceCode;
  readonly services: ParserServices;
  /** Whether the user vouches for a global. */
  trustsGlobal(name: string): boolean;
  trustsModule(specifier: string): boolean;
}

const narrowed = oncePer<Subject, Map<Build, Subject>>(() => new Map());

/** The same file, as one of its builds has it. */
export function subjectUnder(subject: Subject, build: Build): Subject {
  // A copy would call the getters of ESLint's tree, which may not have been made.
  const narrow = (): Subject => Object.create(subject, { build: { value: build } }) as Subject;
  return build === subject.build ? subject : memo(narrowed(subject), build, narrow);
}

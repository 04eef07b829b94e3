import type { ParserServices, TSESLint } from "@typescript-eslint/utils";
import { memo } from "../memo.js";
import type { Compiler } from "../program/compiler.js";
import type { Settings } from "../settings.js";
import type { Build } from "../toolchains/builds/build.js";
import { type Builds, buildsOf } from "../toolchains/builds/package-builds.js";
import type { ts } from "../typescript.js";
import type { Coverage } from "./coverage.js";

/** What the linter says of a file. */
export interface LintedFile {
  readonly fileName: string;
  readonly file: ts.SourceFile;
  readonly settings: Settings;
  readonly namesGlobal: (name: string) => boolean;
  /** Called only when a rule needs ESLint's tree. */
  readonly source: () => TSESLint.SourceCode;
  readonly coverage?: Coverage;
}

/** The state of one run of the rules over one file. It holds what was read from disk during that run. */
export class FileContext {
  readonly fileName: string;
  /** What the compiler has for the file. For a component, that is the code that its parser made of it. */
  readonly file: ts.SourceFile;
  readonly #narrowed = new Map<Build, FileContext>();
  #builds: Builds | undefined;
  #build: Build | undefined;

  constructor(
    readonly compiler: Compiler,
    private readonly linted: LintedFile,
  ) {
    this.fileName = linted.fileName;
    this.file = linted.file;
  }

  /** Where the rules note what they check. Undefined if nobody will read that. */
  get coverage(): Coverage | undefined {
    return this.linted.coverage;
  }

  get builds(): Builds {
    return (this.#builds ??= buildsOf(this.compiler, this.linted.settings, this.fileName));
  }

  /** Any of the builds, used or possible. An edit must be safe under it. */
  get build(): Build {
    return this.#build ?? this.builds.any;
  }

  /** ESLint's syntax tree. Ask for it only when there is a report: the command builds it on demand. */
  get sourceCode(): TSESLint.SourceCode {
    return this.linted.source();
  }

  /** The maps to and from ESLint's tree. */
  get services(): ParserServices {
    return this.sourceCode.parserServices as ParserServices;
  }

  /** Whether the user vouches for a global. */
  trustsGlobal(name: string): boolean {
    return this.linted.settings.provided.includes(name) || this.linted.namesGlobal(name);
  }

  trustsModule(specifier: string): boolean {
    return this.linted.settings.provided.some(
      (trusted) => specifier === trusted || specifier.startsWith(`${trusted}/`),
    );
  }

  /** The context of the same file under one of its builds. */
  under(build: Build): FileContext {
    if (build === this.build) return this;
    return memo(this.#narrowed, build, () => {
      const narrowed = new FileContext(this.compiler, this.linted);
      narrowed.#builds = this.builds;
      narrowed.#build = build;
      return narrowed;
    });
  }
}

import type { Linker } from "../reader/interop.js";
import type { CompilerKind } from "../settings.js";
import type { ts } from "../typescript.js";
import type { Output, Transpiler } from "./build.js";

/**
 * What a tool does with the files that it loads. Paths and globs start at the folder in which it runs.
 * An option of a config file is named by its last keys, as in `test.include`.
 */
export interface Traits {
  /** As messages name it. */
  readonly name: string;
  readonly compilers: readonly CompilerKind[];
  readonly outputs: readonly Output[];
  readonly linkers: readonly Linker[];
  /** The options that it compiles with, whatever the tsconfig says. */
  readonly forcedOptions?: ts.CompilerOptions;
  readonly mayInlineAcrossFiles?: boolean;
  readonly mayMoveImports?: boolean;
  readonly maySkipPureModules?: boolean;
  readonly transpiler?: Transpiler;
  /** Packages in whose place it loads its own. */
  readonly replaces?: readonly string[];
  /** Globs of its entry points, unless arguments or options name some. */
  readonly entries?: readonly string[];
  /** Globs of entry points that it finds by their place, whatever else is named. */
  readonly routes?: readonly string[];
  /** Globs of those routes that it never loads for the sake of another, as it does a layout. */
  readonly standaloneRoutes?: readonly string[];
  /** Which of its arguments are entry points. */
  readonly entryArguments?: "all" | "first";
  readonly entryOptions?: readonly string[];
  /** Set if it only writes JavaScript, which is loaded where the manifest or another script names it. */
  readonly isOnlyCompiler?: boolean;
}

interface TestRunner {
  /** The module that tests import. */
  readonly module: string;
  /** The calls that replace the module which their first argument names. */
  readonly mockCalls: readonly string[];
  /** A folder whose files stand in for the packages of the same name. */
  readonly mockFolder?: string;
  /** Options with regular expressions that select tests, in place of globs. */
  readonly patternOptions?: readonly string[];
  /** Options with globs or regular expressions that leave tests out. */
  readonly excludeOptions?: readonly string[];
  /** Options that name files which run before each test. */
  readonly setupOptions?: readonly string[];
}

/**
 * A row of the table: what shows that a tool is in use, and what it does. A sign is an argument, a variable,
 * a module that a config imports, or an option of a config, written `key:` or `key: value`.
 */
export interface Toolchain extends Traits {
  /** A program, and the subcommand if it needs one. */
  readonly commands: readonly string[];
  /** Arguments with which it loads nothing. */
  readonly idleWith?: readonly string[];
  /** Flags whose value is the next argument. */
  readonly valueFlags?: readonly string[];
  /** Its config files. `file#key` is one key of a file. */
  readonly configs?: readonly string[];
  readonly configFlags?: readonly string[];
  /** The tsconfigs that it looks for, if it compiles by one. */
  readonly tsconfigs?: readonly string[];
  readonly tsconfigFlags?: readonly string[];
  /** Set if its arguments are the compiler's own. */
  readonly takesCompilerFlags?: boolean;
  /** Flags and options that move the folder in which its entry points lie. */
  readonly rootOptions?: readonly string[];
  /** Set if its first argument does so too. */
  readonly takesRootArgument?: boolean;
  /** Signs after which the row may no longer hold. */
  readonly unsureWith?: readonly string[];
  /** Traits that change with a sign. */
  readonly variations?: readonly (Partial<Traits> & { readonly with: readonly string[] })[];
  readonly tests?: TestRunner;
}

/** A program that starts others. */
export interface Launcher {
  readonly commands: readonly string[];
  /** What its arguments are. */
  readonly takes:
    | "command"
    /** The name of a script or else of a program, and arguments for that. */
    | "script"
    | "scriptPatterns"
    | "shellLines";
  readonly valueFlags?: readonly string[];
  /** Flags whose value is the command, to which the other arguments are added. */
  readonly commandFlags?: readonly string[];
  /** Where none is given: the program for a TypeScript file and for any other, unless a config file exists. */
  readonly defaults?: { readonly typescript: string; readonly javascript: string; readonly config: string };
  /** Flags with which it runs something in another package. */
  readonly leavesWith?: readonly string[];
}

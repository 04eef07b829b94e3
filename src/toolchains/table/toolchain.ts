// The shape of the table of tools. Paths and globs start at the folder in which a tool runs.
// An option of a config file is named by its last keys, as in `test.include`.
import type { ts } from "../../typescript.js";
import type { Output, Setup } from "../traits/measurement.js";
import type { Trait } from "../traits/traits.js";

/** What shows that a tool is set up in some way. Any one item is enough. */
export interface Evidence {
  /** Words after the program's name, such as `build`. */
  readonly subcommands?: readonly string[];
  readonly flags?: readonly string[];
  /** Environment variables that the script sets. */
  readonly variables?: readonly string[];
  /** Options that a config sets to anything but `false`. */
  readonly options?: readonly string[];
  /** Options that a config sets to `false`. */
  readonly disabledOptions?: readonly string[];
  /** For a flag, a variable or an option, the values that count. */
  readonly values?: Readonly<Record<string, readonly string[]>>;
  /** Modules that a config imports or names, or that a flag preloads. */
  readonly modules?: readonly string[];
  /** Packages that package.json lists. */
  readonly dependencies?: readonly string[];
  /** Set if any package counts that a config imports and the row does not name. */
  readonly plugins?: boolean;
  /** The installed major version of the row's package. */
  readonly version?: { readonly from?: number; readonly below?: number };
}

interface TestRunner {
  /** The module that tests import. */
  readonly module: string;
  /** The calls that replace the module which their first argument names. */
  readonly mockCalls: readonly string[];
  /** Set if it may resolve packages as a browser's bundler does. */
  readonly mayPoseAsBrowser?: boolean;
  /** A folder whose files stand in for the packages of the same name. */
  readonly mockFolder?: string;
  /** Options with regular expressions that select tests, in place of globs. */
  readonly patternOptions?: readonly string[];
  /** Options with globs or regular expressions that leave tests out. */
  readonly excludeOptions?: readonly string[];
  /** Options that name files which run before each test. */
  readonly setupOptions?: readonly string[];
}

/** How a framework also loads the code on a server. That is a run of its own, in which Node links the packages. */
interface ServerRendering {
  /** Evidence that some or all pages are rendered only in the browser. */
  readonly unless?: Evidence;
  /** The export by which a route may say so, for itself and the routes below it. */
  readonly optOutExport?: string;
  /** Globs of the files that this server does not load. */
  readonly skippedFiles?: readonly string[];
  /** Markup that may keep a component's imports from the server. */
  readonly browserMarkup?: readonly string[];
  /** It may bundle a package whose package.json has this word. */
  readonly ecosystem?: string;
}

/** A directive that moves a module into the browser, and the routes that start on the server. */
interface ClientBoundary {
  readonly directive: string;
  readonly serverRoutes: readonly string[];
}

/** How a tool finds the tsconfig that it compiles by. */
export interface TsconfigLookup {
  /** Where it starts to look upwards: where it runs, beside its entry point, or beside each file. */
  readonly from: "directory" | "entry" | "file";
  /** The file names that it tries. By default, `tsconfig.json`. */
  readonly names?: readonly string[];
  /** Flags, options and variables that name another. */
  readonly namedBy?: readonly string[];
  /** Set if it compiles every file by that tsconfig, and nothing without one. */
  readonly isBinding?: boolean;
}

/** The fields of a row that a variation may change. */
export interface ToolUse {
  /** As messages name it. */
  readonly name: string;
  /**
   * A runtime runs the sources. A bundler joins them, or serves them to a browser.
   * A compiler writes one file for each, which something else loads.
   */
  readonly kind: "bundler" | "compiler" | "runtime";
  /** The measured tools that it behaves like. By default, the one of the row's own name. */
  readonly measuredAs?: readonly string[];
  /** The choices that apply, unless a variation makes others. */
  readonly setup?: Setup;
  /** Traits that may differ from the measured ones. Those of all variations that apply add up. */
  readonly unmeasured?: readonly Trait[];
  /** In place of the measured ones. */
  readonly outputs?: readonly Output[];
  /** The options that it compiles with, whatever the tsconfig says. */
  readonly forcedOptions?: ts.CompilerOptions;
  /** Without it, the tool uses the tsconfig that lists the file. */
  readonly tsconfig?: TsconfigLookup;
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
  /** Options and calls that name more routes, by paths from the folder of their config file. */
  readonly routeOptions?: readonly string[];
  /** Options that name scripts which the page runs before the bundle. */
  readonly scriptOptions?: readonly string[];
  /** Where it writes files that something else may load: the default folder, and the options that name another. */
  readonly output?: { readonly folder?: string; readonly options: readonly string[] };
  readonly tests?: TestRunner;
  readonly server?: ServerRendering;
  readonly clientBoundary?: ClientBoundary;
  /** Set if it turns the decorators of `COMPILED_DECORATORS` into other code. */
  readonly compilesDecorators?: boolean;
}

/** Fields that change where `when` is shown and `unless` is not. */
export interface Variation extends Partial<ToolUse> {
  readonly when?: Evidence;
  readonly unless?: Evidence;
  /** Set if it applies only where the variations before it leave this compiler possible. */
  readonly forCompiler?: Setup["compiler"];
}

/** A row of the table: what shows that a tool is in use, and where its entry points are. */
export interface Toolchain extends ToolUse {
  /** A program, and the subcommand if it needs one. */
  readonly commands: readonly string[];
  /** The package that a project depends on in order to use it. */
  readonly package?: string;
  /** Other packages that its config imports, and that it was measured with. */
  readonly companions?: readonly string[];
  /** The modules that load it into Node. */
  readonly preloads?: readonly string[];
  /** Set if it leaves TypeScript to Node, or to the tool that one of these flags and options preloads. */
  readonly preloadOptions?: readonly string[];
  /** Arguments with which it loads nothing. */
  readonly idleWith?: readonly string[];
  /** Flags whose value is the next argument. */
  readonly valueFlags?: readonly string[];
  /** Its config files. `file#key` is one key of a file. */
  readonly configs?: readonly string[];
  readonly configFlags?: readonly string[];
  /** Set if its arguments are the TypeScript compiler's own. */
  readonly takesCompilerFlags?: boolean;
  /** Flags and options that move the folder in which its entry points lie. */
  readonly rootOptions?: readonly string[];
  /** Set if its first argument does so too. */
  readonly takesRootArgument?: boolean;
  /** Evidence of a setup that this row may not describe. */
  readonly unsureWith?: Evidence;
  readonly variations?: readonly Variation[];
}

/** A program that starts others. */
export interface Launcher {
  readonly commands: readonly string[];
  /** What its arguments are. */
  readonly takes:
    | "command"
    /** The name of a script or else of a program, and arguments for that. */
    | "script"
    /** The name of a workspace's package, and then a script. */
    | "packageAndScript"
    /** Tasks of the workspace's packages, which are read where they are defined. */
    | "tasks"
    | "scriptPatterns"
    | "shellLines";
  readonly valueFlags?: readonly string[];
  /** Flags whose value is the command, to which the other arguments are added. */
  readonly commandFlags?: readonly string[];
  /** Where none is given: the program for a TypeScript file and for any other, unless a config names one. */
  readonly defaults?: {
    readonly typescript: string;
    readonly javascript: string;
    readonly configFile: string;
    readonly configKey: string;
  };
  /** Flags whose value selects other packages, by name or by folder. */
  readonly packageFlags?: readonly string[];
  /** Flags that select all of the workspace's packages. */
  readonly everyPackageFlags?: readonly string[];
}

/** An Nx executor, as the command that does the same. */
export interface Executor {
  readonly names: readonly string[];
  readonly command: string;
  /** The flag for each of its options. An empty one makes the value an argument. */
  readonly flags?: Readonly<Record<string, string>>;
}

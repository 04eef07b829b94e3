import type { ESLint, Linter } from "eslint";
import type { Suppressions } from "../disk/accepted-reports.js";
import type { PackageReport } from "../lint/published-messages.js";
import { memo } from "../memo.js";
import type { Settings } from "../settings.js";
import type { Usage } from "../toolchains/builds/build.js";
import type { Coverage, UncheckedRead } from "../verdict/coverage.js";
import type { Unknown } from "../verdict/verdict.js";
import type { InstalledPackage } from "./package/install.js";
import type { Job } from "./plan.js";
import { applySuppressions } from "./suppressions.js";

/** What a worker is to do. Each has one compiler, since the parser can load only one. */
export interface WorkOrder {
  readonly compiler: string;
  readonly jobs: readonly Job[];
  readonly fix: boolean;
  readonly settings: Settings;
  readonly explains: boolean;
  readonly printsEdits: boolean;
  readonly suppressions: Suppressions;
  /** The files that earlier workers have linted. */
  readonly done: readonly string[];
}

export interface PackageOrder {
  readonly compiler: string;
  readonly packages: readonly InstalledPackage[];
  readonly settings: Settings;
}

/** A declaration that could not be compared with its JavaScript, and the first file that needed it. */
export interface OpenQuestion {
  readonly name: string;
  readonly file: string;
  readonly unknown: Unknown;
}

/** Something that could not be checked. */
export interface LeftOut {
  readonly kind: "leftOut";
  readonly noun: "entry point" | "file" | "folder" | "package" | "template";
  readonly why: string;
  readonly what: string;
  /** For a package, the first file that imports it. */
  readonly importer?: string;
  /** Set if an install or a build would settle it. */
  readonly isIncomplete?: boolean;
  /** Set if it holds code that would have been checked, were it in a file that we can read. */
  readonly isComponent?: boolean;
}

/** What the scripts show of how one package's files are loaded. */
export interface PackageBuilds {
  readonly directory: string;
  /** `owner` names the package that has the script, if that is another. */
  readonly usages: readonly (Usage & { readonly owner?: string })[];
  /** The steps that are not understood, each as its script and its command. */
  readonly unknownSteps: readonly string[];
  /** The files that those steps may load, since no proven build does. Filled in only for `--explain`. */
  readonly unprovenFiles: readonly string[];
}

/** What `--package` knows of a report, beyond the fields of ESLint's message. */
export interface MessageDetails {
  readonly group: PackageReport["group"];
  /** Where a declaration map leads. */
  readonly source: { readonly file: string; readonly line: number } | undefined;
}

export type Details = ReadonlyMap<Linter.LintMessage, MessageDetails>;

/** What a worker tells of its work. */
export type WorkerMessage =
  | {
      readonly kind: "result";
      readonly result: ESLint.LintResult;
      readonly coverage: Coverage;
      readonly details?: Details;
    }
  /** Why one package of a run cannot be checked. */
  | { readonly kind: "refusal"; readonly text: string }
  | LeftOut
  | { readonly kind: "entryPoint" }
  | { readonly kind: "builds"; readonly builds: PackageBuilds }
  | { readonly kind: "warning"; readonly text: string; readonly isIncomplete?: boolean }
  | { readonly kind: "failure"; readonly text: string };

export type Tell = (message: WorkerMessage) => void;

/** All that the workers have told. */
export class RunResults {
  results: ESLint.LintResult[] = [];
  /** How many reports the suppressions hide. */
  suppressedCount = 0;
  /** Set under `--package`. */
  entryPointCount: number | undefined;
  /** The declarations that were compared with their JavaScript, each by its place. */
  readonly checkedDeclarations = new Set<string>();
  readonly openQuestions = new Map<string, OpenQuestion>();
  /** By the reason, and then by name. */
  readonly leftOut = new Map<string, Map<string, LeftOut>>();
  /** One for each import cycle, and each that is early within its file. */
  readonly earlyReads = new Map<string, UncheckedRead>();
  readonly builds: PackageBuilds[] = [];
  readonly details = new Map<Linter.LintMessage, MessageDetails>();
  readonly refusals: string[] = [];
  readonly warnings = new Set<string>();
  /** Whether something was left out that `--fail-on-incomplete` counts. */
  isIncomplete = false;

  get errorCount(): number {
    return this.results.reduce((sum, { errorCount }) => sum + errorCount, 0);
  }

  get warningCount(): number {
    return this.results.reduce((sum, { warningCount }) => sum + warningCount, 0);
  }

  /** The reads that fail under some possible build or order, though that is not proven. */
  get doubtfulReads(): { readonly file: string }[] {
    const needsCompiler = ({ unknown }: OpenQuestion): boolean =>
      unknown.remedies?.some(({ step }) => step === "nameCompiler") ?? false;
    return [...this.earlyReads.values(), ...[...this.openQuestions.values()].filter(needsCompiler)];
  }

  get skipped(): LeftOut[] {
    return [...this.leftOut.values()].flatMap((byName) => [...byName.values()]);
  }

  suppress(suppressions: Suppressions): void {
    const before = this.errorCount;
    this.results = this.results.map((result) => applySuppressions(result, suppressions));
    this.suppressedCount = before - this.errorCount;
  }

  #addCoverage(lintedFile: string, { declarations, earlyReads }: Coverage): void {
    for (const read of earlyReads) memo(this.earlyReads, read.key, () => read);
    for (const { name, file, position, unknown } of declarations) {
      const place = [name, file, position].join("\0");
      if (unknown) memo(this.openQuestions, place + unknown.reason, () => ({ name, file: lintedFile, unknown }));
      else this.checkedDeclarations.add(place);
    }
  }

  add(message: Exclude<WorkerMessage, { kind: "failure" }>): void {
    this.isIncomplete ||= "isIncomplete" in message && message.isIncomplete === true;
    switch (message.kind) {
      case "result":
        this.#addCoverage(message.result.filePath, message.coverage);
        for (const [lintMessage, details] of message.details ?? []) this.details.set(lintMessage, details);
        return void this.results.push(message.result);
      case "refusal":
        return void this.refusals.push(message.text);
      case "entryPoint":
        return void (this.entryPointCount = (this.entryPointCount ?? 0) + 1);
      case "builds":
        return void this.builds.push(message.builds);
      case "warning":
        return void this.warnings.add(message.text);
      case "leftOut":
        return void memo(
          memo(this.leftOut, message.why, () => new Map<string, LeftOut>()),
          message.what,
          () => message,
        );
    }
  }
}

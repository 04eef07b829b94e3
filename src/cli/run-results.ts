import type { ESLint } from "eslint";
import type { UnjudgedCycle } from "../checks/load-order/unjudged.js";
import type { Suppressions } from "../disk/accepted-reports.js";
import { memo } from "../memo.js";
import type { Settings } from "../settings.js";
import type { Usage } from "../toolchains/build.js";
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
  readonly skipsSuggestions: boolean;
  readonly suppressions: Suppressions;
  /** The files that earlier workers have linted. */
  readonly done: readonly string[];
}

export interface PackageOrder {
  readonly compiler: string;
  readonly installed: InstalledPackage;
  readonly settings: Settings;
}

/** A declaration was compared with the JavaScript. */
export interface VerdictMessage {
  readonly kind: "verdict";
  readonly key: string;
  readonly name: string;
  readonly file: string;
  /** Set if that gave no answer. */
  readonly unknown?: Unknown;
}

/** Something that could not be checked. */
export interface LeftOut {
  readonly kind: "leftOut";
  readonly noun: "entry point" | "file" | "folder" | "package";
  readonly why: string;
  readonly what: string;
  /** For a package, the first file that imports it. */
  readonly importer?: string;
  /** Set if an install or a build would settle it. */
  readonly isIncomplete?: boolean;
}

/** What the scripts show of how one package's files are loaded. */
export interface PackageBuilds {
  readonly directory: string;
  /** `owner` names the package that has the script, if that is another. */
  readonly usages: readonly (Usage & { readonly owner?: string })[];
  /** The steps that are not understood, each as its script and its command. */
  readonly unknownSteps: readonly string[];
}

/** What a worker tells of its work. */
export type WorkerMessage =
  | { readonly kind: "result"; readonly result: ESLint.LintResult }
  | VerdictMessage
  | LeftOut
  | { readonly kind: "entryPoint" }
  | { readonly kind: "cycle"; readonly cycle: UnjudgedCycle }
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
  readonly verdicts = new Map<string, VerdictMessage>();
  /** By the reason, and then by name. */
  readonly leftOut = new Map<string, Map<string, LeftOut>>();
  readonly cycles = new Map<string, UnjudgedCycle>();
  readonly builds: PackageBuilds[] = [];
  readonly warnings = new Set<string>();
  /** Whether something was left out that `--fail-on-incomplete` counts. */
  isIncomplete = false;

  get errorCount(): number {
    return this.results.reduce((sum, { errorCount }) => sum + errorCount, 0);
  }

  get warningCount(): number {
    return this.results.reduce((sum, { warningCount }) => sum + warningCount, 0);
  }

  suppress(suppressions: Suppressions): void {
    const before = this.errorCount;
    this.results = this.results.map((result) => applySuppressions(result, suppressions));
    this.suppressedCount = before - this.errorCount;
  }

  add(message: Exclude<WorkerMessage, { kind: "failure" }>): void {
    this.isIncomplete ||= "isIncomplete" in message && message.isIncomplete === true;
    switch (message.kind) {
      case "result":
        return void this.results.push(message.result);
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
      case "cycle":
        return void memo(this.cycles, message.cycle.key, () => message.cycle);
      case "verdict":
        return void memo(this.verdicts, message.key, () => message);
    }
  }
}

import type { ESLint } from "eslint";
import { memo } from "../memo.js";
import type { Settings } from "../settings.js";
import type { Usage } from "../toolchains/build.js";
import type { Unknown } from "../verdict/verdict.js";
import type { Job } from "./plan.js";

/** What a worker is to do. Each has one compiler, since the parser can load only one. */
export interface Order {
  readonly compiler: string;
  readonly jobs: readonly Job[];
  readonly fix: boolean;
  readonly settings: Settings;
  /** The files that earlier workers have linted. */
  readonly done: readonly string[];
}

/** A declaration was compared with the JavaScript. */
export interface Judgement {
  readonly kind: "verdict";
  readonly key: string;
  readonly name: string;
  readonly file: string;
  /** Set if that gave no answer. */
  readonly unknown?: Unknown;
}

/** What a worker tells of its work. */
export type Message =
  | { readonly kind: "result"; readonly result: ESLint.LintResult }
  | Judgement
  | { readonly kind: "leftOut"; readonly why: string; readonly what: string }
  | { readonly kind: "build"; readonly usage: Usage }
  | { readonly kind: "warning"; readonly text: string }
  | { readonly kind: "failure"; readonly text: string };

/** All that the workers have told. */
export class Outcome {
  readonly results: ESLint.LintResult[] = [];
  readonly verdicts = new Map<string, Judgement>();
  readonly leftOut = new Map<string, Set<string>>();
  /** For each tool, the scripts that run it. */
  readonly builds = new Map<string, Set<string>>();
  readonly warnings = new Set<string>();

  add(message: Exclude<Message, { kind: "failure" }>): void {
    if (message.kind === "result") this.results.push(message.result);
    else if (message.kind === "build") memo(this.builds, message.usage.tool, () => new Set()).add(message.usage.script);
    else if (message.kind === "warning") this.warnings.add(message.text);
    else if (message.kind === "leftOut") memo(this.leftOut, message.why, () => new Set()).add(message.what);
    else if (!this.verdicts.has(message.key)) this.verdicts.set(message.key, message);
  }
}

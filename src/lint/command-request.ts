import type { TSESLint } from "@typescript-eslint/utils";
import { NAMESPACE } from "../settings.js";
import type { Coverage } from "../verdict/coverage.js";

/** What the command asks of the rules when it has ESLint run them on a file. */
export interface CommandRequest {
  /** The edits that it has a use for. Validating one costs a type check. */
  readonly edits: "all" | "fixes" | "none";
  readonly coverage: Coverage | undefined;
}

/** The shared setting that holds a function for the request. ESLint would copy a plain object. */
export const COMMAND_SETTING = `${NAMESPACE}/command`;

/** Undefined unless the command runs the rule. */
export function commandRequestIn({
  settings,
}: {
  settings: TSESLint.SharedConfigurationSettings;
}): CommandRequest | undefined {
  const request = settings[COMMAND_SETTING];
  return typeof request === "function" ? (request as () => CommandRequest)() : undefined;
}

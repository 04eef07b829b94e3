// What `no-hidden-enum` says, in a project and under `--package`.
import type { HiddenEnum } from "../checks/published/hidden-enums.js";
import { interpolate } from "./wording.js";

export const HIDDEN_ENUM_MESSAGES = {
  notExported:
    "`{{neededBy}}` takes the enum `{{name}}`, but no entry point exports it. Export it from one, so that users can name its members.",
  onlyType:
    "`{{neededBy}}` takes the enum `{{name}}`, which is exported only as a type, so users cannot name its members (TS1362). Export it without `type`.",
  unneededType:
    "`{{name}}` is exported only as a type, so users cannot name its members (TS1362). Export it without `type`.",
};

export function messageIdOf({ isExportedAsType, neededBy }: HiddenEnum): keyof typeof HIDDEN_ENUM_MESSAGES {
  if (!isExportedAsType) return "notExported";
  return neededBy === undefined ? "unneededType" : "onlyType";
}

export function messageOfHiddenEnum(hidden: HiddenEnum): string {
  return interpolate(HIDDEN_ENUM_MESSAGES[messageIdOf(hidden)], {
    name: hidden.declared.name,
    neededBy: hidden.neededBy,
  });
}

// What `no-hidden-enum` says, in a project and under `--package`.
import type { HiddenEnum } from "../checks/published/hidden-enums.js";

export const HIDDEN_ENUM_MESSAGES = {
  notExported:
    "`{{neededBy}}` takes a `{{name}}`, but no entry point exports that enum, so users cannot name its members. Export it.",
  onlyType:
    "`{{neededBy}}` takes a `{{name}}`, but that enum is exported only as a type, so users cannot name its members (TS1362). Export it without `type`.",
  unneededType:
    "`{{name}}` is exported only as a type, so users cannot name its members (TS1362). Export it without `type`.",
};

export function messageIdOf({ isExportedAsType, neededBy }: HiddenEnum): keyof typeof HIDDEN_ENUM_MESSAGES {
  if (!isExportedAsType) return "notExported";
  return neededBy === undefined ? "unneededType" : "onlyType";
}

export function messageOfHiddenEnum(hidden: HiddenEnum): string {
  return HIDDEN_ENUM_MESSAGES[messageIdOf(hidden)]
    .replace("{{name}}", () => hidden.declared.name)
    .replace("{{neededBy}}", () => hidden.neededBy ?? "");
}

import type { TSESTree } from "@typescript-eslint/utils";
import { type Exporter, type ValueLie, valueLiesIn } from "../checks/declarations/value-lies.js";
import { addExportList } from "../fixes/export-list.js";
import { memo } from "../memo.js";
import { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import { areEditable } from "./advice.js";
import type { CandidateFix, Report } from "./report.js";
import { asCode, evidenceFor, listFiles, listNames } from "./wording.js";

export const VALUE_LIE_MESSAGES = {
  valueNotEmitted:
    "`{{name}}` is declared, but does not exist at runtime: {{evidence}}. Define it, or declare only a type.",
  valueLacking:
    "`{{name}}` is declared, but does not exist at runtime: {{evidence}}. Remove it, or export it with `export type`{{orElse}}.",
  implicitExports:
    "The typings export {{names}}, but that is missing from {{files}}. {{exporter}} with no export list exports everything that it declares. Add a list, such as `export {}`.",
  exportNothing: "Add an export list without them.",
  exportAsTypes: "Add an export list that has them as types.",
};

type MessageId = keyof typeof VALUE_LIE_MESSAGES;

function reportOnLie(cwd: string, { declared, declaration, verdict }: ValueLie): Report<MessageId> {
  const orElse = verdict.cause === "lacking" && areEditable(verdict.files) ? ", or add it there" : "";
  return {
    node: ts.getNameOfDeclaration(declaration) ?? declaration,
    messageId: verdict.cause === "notEmitted" ? "valueNotEmitted" : "valueLacking",
    data: { name: declared.name, evidence: evidenceFor(cwd, verdict), orElse },
  };
}

/** One report for all the missing values that a file or a namespace exports. */
function reportOnExporter(
  cwd: string,
  fileContext: FileContext,
  first: ValueLie,
  exporter: Exporter,
  names: readonly string[],
): Report<MessageId> {
  const candidateFixes = (): CandidateFix<MessageId>[] => {
    const { services, sourceCode } = fileContext;
    const block = ts.isSourceFile(exporter)
      ? sourceCode.ast
      : services.tsNodeToESTreeNodeMap.get<TSESTree.TSModuleBlock>(exporter);
    return [
      { messageId: "exportNothing", edit: addExportList(sourceCode, block, names, false) },
      { messageId: "exportAsTypes", edit: addExportList(sourceCode, block, names, true) },
    ];
  };
  const data = {
    exporter: ts.isSourceFile(exporter) ? "A declaration file" : "A declared namespace or module",
    names: listNames(names.map(asCode)),
    files: listFiles(cwd, first.verdict.files),
  };
  return {
    node: ts.getNameOfDeclaration(first.declaration) ?? first.declaration,
    messageId: "implicitExports",
    data,
    candidateFixes,
  };
}

export function reportsOnValueLies(cwd: string, fileContext: FileContext): Report<MessageId>[] {
  const groups = new Map<ts.Node, ValueLie[]>();
  for (const lie of valueLiesIn(fileContext)) memo(groups, lie.implicitExporter ?? lie.declaration, () => []).push(lie);
  return [...groups.values()].flatMap(([first, ...others]) => {
    if (!first?.implicitExporter) return first ? [reportOnLie(cwd, first)] : [];
    const names = [first, ...others].map(({ declared }) => declared.name);
    return [reportOnExporter(cwd, fileContext, first, first.implicitExporter, names)];
  });
}

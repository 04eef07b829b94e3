import type { TSESTree } from "@typescript-eslint/utils";
import { addExportList } from "../fixes/export-list.js";
import { ts } from "../typescript.js";
import type { Subject } from "../verdict/subject.js";
import { type ValueLie, valueLiesIn } from "../verdict/value-lies.js";
import { areEditable } from "./advice.js";
import type { Offer, Report } from "./report.js";
import { evidenceFor, listFiles } from "./wording.js";

export const VALUE_LIE_MESSAGES = {
  valueNotEmitted:
    "{{name}} will not exist at run time: {{evidence}}. Give it a real definition, or declare only a type.",
  valueLacking:
    "{{name}} is declared, but will not exist at run time: {{evidence}}. Remove it, or offer it only as a type{{orElse}}.",
  implicitExports:
    "A declaration file with no export list exports all that it declares, so this one also promises {{names}}, which {{files}} will not have. Add a list.",
  exportNothing: "Add an export list without them.",
  exportAsTypes: "Add an export list that has them as types.",
};

type MessageId = keyof typeof VALUE_LIE_MESSAGES;

const NAMES_SHOWN = 3;

function listNames(names: readonly string[]): string {
  const shown = names.slice(0, NAMES_SHOWN).join(", ");
  return names.length > NAMES_SHOWN ? `${shown} and ${names.length - NAMES_SHOWN} more` : shown;
}

export function reportsOnValueLies(cwd: string, subject: Subject): Report<MessageId>[] {
  const { services, sourceCode } = subject;
  const nodeOf = ({ declaration }: ValueLie): TSESTree.Node | TSESTree.Token => {
    const name = ts.getNameOfDeclaration(declaration);
    const node = services.tsNodeToESTreeNodeMap.get((name ?? declaration) as ts.Identifier);
    // The node of a variable's name takes in its type.
    return (name && sourceCode.getFirstToken(node)) ?? node;
  };
  const lies = valueLiesIn(subject);
  const reports = lies
    .filter(({ isImplicit }) => !isImplicit)
    .map((lie): Report<MessageId> => {
      const { declared, verdict } = lie;
      const orElse = verdict.cause === "lacking" && areEditable(verdict.files) ? ", or add it there" : "";
      const data = { name: declared.name, evidence: evidenceFor(cwd, verdict), orElse };
      return {
        node: nodeOf(lie),
        messageId: verdict.cause === "notEmitted" ? "valueNotEmitted" : "valueLacking",
        data,
      };
    });
  const implicit = lies.filter(({ isImplicit }) => isImplicit);
  const [first] = implicit;
  if (!first) return reports;
  const names = implicit.map(({ declared }) => declared.name);
  const offers: Offer<MessageId>[] = [
    { messageId: "exportNothing", edit: addExportList(sourceCode, names, false) },
    { messageId: "exportAsTypes", edit: addExportList(sourceCode, names, true) },
  ];
  const data = { names: listNames(names), files: listFiles(cwd, first.verdict.files) };
  return [...reports, { node: nodeOf(first), messageId: "implicitExports", data, offers }];
}

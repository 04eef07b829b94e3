import type { TSESTree } from "@typescript-eslint/utils";
import type { EarlyRead } from "../checks/load-order/early-reads.js";
import type { EntryPoint } from "../checks/load-order/entry-points.js";
import { importDirectly } from "../fixes/direct-import.js";
import { estreeOf } from "../fixes/estree.js";
import type { Module } from "../graph/module-graph.js";
import { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import type { Report } from "./report.js";
import { listFiles } from "./wording.js";

export const IMPORT_DIRECTLY = "Import `{{name}}` from {{home}}.";

type CycleId = "importDirectly" | "inCycle" | "throughBarrel";

/** The import by which the module that is still loading starts the cycle. */
function describeFirstImport(cwd: string, [importer, imported]: readonly Module[]): string {
  const written = importer?.imports.find(({ target }) => target === imported)?.specifier.getText();
  const file = listFiles(cwd, importer ? [importer.fileName] : []);
  return `the import of ${written ?? listFiles(cwd, imported ? [imported.fileName] : [])} in ${file}`;
}

/** The report on a read that runs too early. `above` is the message for a value further down in the same file. */
export function earlyReadReport<Above extends string>(
  fileContext: FileContext,
  cwd: string,
  { read, trigger, cycle, enumUse }: EarlyRead,
  above: Above,
): Report<Above | CycleId> {
  const node = enumUse?.nameNode ?? read.node;
  const name = enumUse?.declared.name ?? read.node.getText();
  if (!cycle) {
    const { line } = fileContext.file.getLineAndCharacterOfPosition(trigger.node.getStart());
    return { node, messageId: above, data: { name, line: line + 1 } };
  }
  const nameOf = ({ fileName }: Module): string => listFiles(cwd, [fileName]);
  const describe = ({ module, after }: EntryPoint): string =>
    after ? `${nameOf(module)} (after ${describe(after.entry)})` : nameOf(module);
  const { home, exportedAs = "default" } = read.binding;
  const data = { name, entry: describe(cycle.entry), chain: cycle.chain.map(nameOf).join(" → "), home: nameOf(home) };
  const restsOn = [cycle.entry.module, ...cycle.chain].flatMap(
    ({ fileName }) => fileContext.compiler.program.getSourceFile(fileName) ?? [],
  );
  if (!cycle.isFixedByDirectImport)
    return {
      node,
      messageId: "inCycle",
      data: { ...data, firstImport: describeFirstImport(cwd, cycle.chain) },
      restsOn,
    };
  const local = (): TSESTree.Node | undefined =>
    ts.isImportClause(read.local) && read.local.name
      ? estreeOf(fileContext, read.local.name)?.parent
      : estreeOf(fileContext, read.local);
  return {
    node,
    messageId: "throughBarrel",
    data,
    restsOn,
    candidateFixes: () => [
      { messageId: "importDirectly", data, edit: importDirectly(fileContext, local(), home.fileName, exportedAs) },
    ],
  };
}

import type { Compiler } from "../program/compiler.js";
import { importedFileOf } from "../program/importers.js";
import { importAround } from "../program/imports.js";
import { ownSymbolOf, symbolOfName } from "../program/references.js";
import { isStale } from "../program/stale-files.js";
import { findAll, isAccess } from "../program/syntax.js";
import { ts } from "../typescript.js";
import { FileContext } from "../verdict/file-context.js";
import type { Report } from "./report.js";

/** The files that declare the names in the chain of reads around a node, and the one that its first name is imported from. */
function filesBehind(compiler: Compiler, node: ts.Node): ts.SourceFile[] {
  const chain = ts.findAncestor(node, ({ parent }) => !isAccess(parent)) ?? node;
  return findAll(chain, ts.isIdentifier).flatMap((name) => {
    const statement = importAround(ownSymbolOf(compiler, name)?.declarations?.[0]);
    const imported = statement && importedFileOf(compiler, statement.moduleSpecifier);
    const declarations = symbolOfName(compiler, name)?.declarations ?? [];
    return [...declarations.map((declaration) => declaration.getSourceFile()), ...(imported ? [imported] : [])];
  });
}

/** Whether a report compares old types with the JavaScript that is on disk now. */
export function restsOnStaleFile({ compiler, file }: FileContext, { node, restsOn = [] }: Report<string>): boolean {
  const files = [...restsOn, ...("loc" in node ? [] : filesBehind(compiler, node))];
  const isLinted = (other: ts.SourceFile): boolean => other === file || other === compiler.template?.file;
  return files.some(
    (other) => !isLinted(other) && !compiler.program.isSourceFileDefaultLibrary(other) && isStale(other),
  );
}

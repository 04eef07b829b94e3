import type { Need } from "../../build/variants.js";
import type { Compiler } from "../../program/compiler.js";
import { importedFileOf } from "../../program/importers.js";
import { exportsName } from "../../program/imports.js";
import { occurrencesIn, symbolOfName } from "../../program/references.js";
import { ts } from "../../typescript.js";

/** The strongest first. */
const NEEDS: readonly Need[] = ["value", "doubtful", "constEnumExport", "constEnum", "typeExport", "none"];

function strongest(needs: readonly Need[]): Need {
  return NEEDS.find((need) => needs.includes(need)) ?? "none";
}

function needOfExport(compiler: Compiler, name: ts.Node): Need {
  const flags = symbolOfName(compiler, name)?.flags ?? 0;
  if (flags & ts.SymbolFlags.ConstEnum) return "constEnumExport";
  return flags & ts.SymbolFlags.Value ? "value" : "typeExport";
}

function needOfRead(compiler: Compiler, read: ts.Node, imported: ts.Node): Need {
  const { checker } = compiler;
  const { parent } = read;
  if (ts.isExportSpecifier(parent))
    return parent.parent.parent.moduleSpecifier || ts.isTypeOnlyImportOrExportDeclaration(parent)
      ? "none"
      : needOfExport(compiler, read);
  if (read === imported || (ts.isPropertyAccessExpression(parent) && parent.name === read)) return "none";
  // Whether `import Alias = name.Inner` counts depends on the alias's own uses.
  if (ts.isQualifiedName(parent)) return "doubtful";
  const own = ts.isShorthandPropertyAssignment(parent)
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(read);
  if (!own?.declarations?.includes(imported.parent as ts.Declaration)) return "none";
  const flags = symbolOfName(compiler, read)?.flags ?? 0;
  if (flags & ts.SymbolFlags.ConstEnum) return "constEnum";
  const member =
    flags & ts.SymbolFlags.ValueModule && ts.isPropertyAccessExpression(parent)
      ? symbolOfName(compiler, parent.name)
      : undefined;
  if (member && member.flags & ts.SymbolFlags.ConstEnum) return "doubtful";
  return flags & ts.SymbolFlags.Value ? "value" : "none";
}

function needOfName(compiler: Compiler, name: ts.Identifier, emitsMetadata: boolean): Need {
  const file = name.getSourceFile();
  const needs: Need[] = [];
  for (const read of occurrencesIn(file, name.text)) {
    needs.push(needOfRead(compiler, read, name));
    if (needs.at(-1) === "value") return "value";
  }
  // The types of what is decorated become reads of their classes.
  const mayBeMetadata =
    emitsMetadata &&
    /^\s*@\w/m.test(file.text) &&
    ((symbolOfName(compiler, name)?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
  return mayBeMetadata ? "doubtful" : strongest(needs);
}

function namesBoundBy({ name, namedBindings }: ts.ImportClause): ts.Identifier[] {
  const named = namedBindings && (ts.isNamespaceImport(namedBindings) ? [namedBindings] : namedBindings.elements);
  const values = (named ?? []).filter((binding) => !ts.isTypeOnlyImportOrExportDeclaration(binding));
  return [...(name ? [name] : []), ...values.map((binding) => binding.name)];
}

/** What an import or a re-export is needed for at run time. */
export function needOf(compiler: Compiler, statement: ts.Statement, emitsMetadata: boolean): Need {
  if (ts.isImportEqualsDeclaration(statement)) return needOfName(compiler, statement.name, emitsMetadata);
  if (ts.isImportDeclaration(statement) && statement.importClause)
    return strongest(namesBoundBy(statement.importClause).map((name) => needOfName(compiler, name, emitsMetadata)));
  const clause = ts.isExportDeclaration(statement) ? statement.exportClause : undefined;
  if (!clause || !ts.isNamedExports(clause)) return "value";
  return strongest(clause.elements.map(({ isTypeOnly, name }) => (isTypeOnly ? "none" : needOfExport(compiler, name))));
}

function isNamedBy({ exportClause }: ts.ExportDeclaration, name: string): ts.ExportSpecifier | undefined {
  return exportClause && ts.isNamedExports(exportClause)
    ? exportClause.elements.find((element) => element.name.text === name)
    : undefined;
}

/** The re-exports that a name passes through on its way from the file that declares it. */
export function reExportsOf(
  compiler: Compiler,
  file: ts.SourceFile | undefined,
  name: string,
  passed: readonly ts.ExportDeclaration[] = [],
): readonly ts.ExportDeclaration[] {
  const { checker } = compiler;
  const all = file?.statements.filter(ts.isExportDeclaration).filter((one) => !passed.includes(one)) ?? [];
  const isOwn = file && checker.getSymbolAtLocation(file)?.exports?.has(ts.escapeLeadingUnderscores(name));
  const supplies = ({ exportClause, moduleSpecifier }: ts.ExportDeclaration): boolean =>
    !exportClause && moduleSpecifier !== undefined && exportsName(compiler, moduleSpecifier, name);
  const statement = all.find((one) => (isOwn ? isNamedBy(one, name) : supplies(one)));
  if (!statement?.moduleSpecifier) return passed;
  const inner = isNamedBy(statement, name)?.propertyName?.text ?? name;
  return reExportsOf(compiler, importedFileOf(compiler, statement.moduleSpecifier), inner, [...passed, statement]);
}

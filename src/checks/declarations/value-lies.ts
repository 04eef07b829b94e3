import { containersOf } from "../../declared/placement.js";
import { type DeclaredValue, valueOfDeclaration } from "../../declared/values.js";
import { hasModifier, isAmbient } from "../../program/compiler.js";
import { referencesTo } from "../../program/references.js";
import { ts } from "../../typescript.js";
import { existenceOfAmbient } from "../../verdict/existence.js";
import type { FileContext } from "../../verdict/file-context.js";
import type { Absent } from "../../verdict/verdict.js";
import { isReadAsValue, isUsedAsType } from "./reliance.js";

export type Exporter = ts.ModuleBlock | ts.SourceFile;

/** A class, function, constant or namespace that is declared and proven not to exist. */
export interface ValueLie {
  readonly declared: DeclaredValue;
  readonly declaration: ts.Declaration;
  readonly verdict: Absent;
  /** The file or namespace that exports it only for want of an export list. */
  readonly implicitExporter: Exporter | undefined;
}

/** The declarations of values that stand directly in a file, a namespace or a class. */
function declarationsIn(container: ts.Node): readonly ts.Declaration[] {
  if (ts.isClassDeclaration(container)) {
    const isPublicStatic = (member: ts.Node): boolean =>
      hasModifier(member, ts.SyntaxKind.StaticKeyword) && !hasModifier(member, ts.SyntaxKind.PrivateKeyword);
    return container.members.filter(isPublicStatic);
  }
  const body = ts.isModuleDeclaration(container) ? container.body : container;
  if (body && body !== container && ts.isModuleDeclaration(body)) return [body];
  if (!body || !(ts.isSourceFile(body) || ts.isModuleBlock(body))) return [];
  return body.statements.flatMap((statement): readonly ts.Declaration[] => {
    if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
    return ts.isClassDeclaration(statement) || ts.isFunctionDeclaration(statement) || ts.isModuleDeclaration(statement)
      ? [statement]
      : [];
  });
}

function isMarkedExported(statement: ts.Node): boolean {
  return hasModifier(statement, ts.SyntaxKind.ExportKeyword);
}

function implicitExporterOf(declaration: ts.Declaration): Exporter | undefined {
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const { parent } = statement;
  if (isMarkedExported(statement) || !(ts.isSourceFile(parent) || ts.isModuleBlock(parent))) return undefined;
  const hasList = parent.statements.some((one) => ts.isExportDeclaration(one) || ts.isExportAssignment(one));
  // In a namespace that marks nothing, every name is meant to be exported.
  const isMeant = ts.isModuleBlock(parent) && !parent.statements.some(isMarkedExported);
  return hasList || isMeant ? undefined : parent;
}

/** An ES module reads its own `export declare` from a global of that name, and a build may define any global. */
function mayDescribeGlobal({ compiler }: FileContext, declaration: ts.Declaration): boolean {
  const isAtTopLevel = !ts.isClassElement(declaration) && containersOf(declaration).length === 0;
  const isInSameFile = (use: ts.Node): boolean => use.getSourceFile() === declaration.getSourceFile();
  return isAtTopLevel && referencesTo(compiler, declaration).uses.some(isInSameFile);
}

function lieIn(fileContext: FileContext, declaration: ts.Declaration): ValueLie | undefined {
  const isBlock =
    ts.isModuleDeclaration(declaration) && (ts.isStringLiteral(declaration.name) || declaration.name.text === "global");
  const declared =
    isBlock || !isAmbient(declaration) ? undefined : valueOfDeclaration(fileContext.compiler, declaration);
  // Overloads and merged parts are one value, which is reported once.
  if (declared?.declarations[0] !== declaration || !declared.isPromised()) return undefined;
  const verdict = existenceOfAmbient(fileContext, declared, declaration);
  if (verdict.status !== "absent") return undefined;
  if (verdict.cause === "notEmitted" && mayDescribeGlobal(fileContext, declaration)) return undefined;
  // With no JavaScript to describe, a declaration may be there for its type alone.
  const mayBeForTypes =
    verdict.cause === "noJavaScript" ||
    (verdict.cause === "notEmitted" && isUsedAsType(fileContext.compiler, declaration));
  if (mayBeForTypes && !isReadAsValue(fileContext, declaration)) return undefined;
  // With its owner missing, it is the owner that lies, or that was never promised.
  if (verdict.cause === "lacking" && verdict.missingNames > 1) return undefined;
  return { declared, declaration, verdict, implicitExporter: implicitExporterOf(declaration) };
}

function liesIn(fileContext: FileContext, container: ts.Node): ValueLie[] {
  return declarationsIn(container).flatMap(
    (declaration) => lieIn(fileContext, declaration) ?? liesIn(fileContext, declaration),
  );
}

/** The values that a file declares and that will not be there. */
export function valueLiesIn(fileContext: FileContext): ValueLie[] {
  const { file } = fileContext;
  return file.isDeclarationFile || file.text.includes("declare") ? liesIn(fileContext, file) : [];
}

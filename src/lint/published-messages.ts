// What `--package` tells the author of a package.
import type { PublishedLie } from "../checks/published/lies.js";
import type { MissingFile } from "../checks/published/missing-files.js";
import type { PublicImport } from "../resolve/public-imports.js";
import { ts } from "../typescript.js";
import type { Absent } from "../verdict/verdict.js";
import { listAll, listFiles, listNames, listValues, nearNameHint } from "./wording.js";

/** One lie, with every way of loading under which it shows. */
export interface PackageFinding {
  readonly lie: PublishedLie;
  /** `script` is the JavaScript that one loads, by its path in the package. */
  readonly imports: (PublicImport & { readonly script?: string })[];
}

/** The name as a user writes it. The whole of a CommonJS module has no other than this. */
function dottedName(names: readonly string[]): string {
  return names.join(".") || "module.exports";
}

export interface PackageReport {
  readonly declaration: ts.Node;
  readonly rule: string;
  readonly message: string;
  /** For a report that may be one of many with the same cause: what they share, and the name that is its own. */
  readonly group?: { readonly cause: string; readonly name: string };
}

const RULE_OF_FLAW = { absent: "no-lying-declare", drift: "no-enum-drift", constEnum: "no-published-const-enum" };

function describeImports(packageName: string, shown: readonly PublicImport[]): string {
  const calls = shown.map(({ format, subpath }) => `\`${format}("${packageName}${subpath.slice(1)}")\``);
  const conditions = shown.flatMap(({ conditions: set, field }) =>
    set ? [`the \`${set.join(" + ") || "default"}\` ${field ? "field" : "condition"}`] : [],
  );
  const under = conditions.length > 0 ? ` under ${listAll([...new Set(conditions)])}` : "";
  return listAll([...new Set(calls)]) + under;
}

function describeAbsence(
  { names, declaration }: PublishedLie,
  verdict: Absent,
  loading: string,
  where: string,
): string {
  const missing = `is declared, but does not exist at runtime after ${loading}`;
  if (verdict.cause === "unseenByNode")
    return `cannot be imported by name with ${loading}: Node cannot detect this export in ${where}, which is CommonJS. Assign it as \`module.exports.${names.join(".")} = …\`, or publish an ES module too.`;
  if (verdict.cause === "notCallable")
    return `is not a function after ${loading}: it is an object in ${where}. Declare that object, or export the function itself from the JavaScript.`;
  if (verdict.cause === "noJavaScript")
    return `${missing}: that entry point has no JavaScript. Export it with \`export type\`, or remove it.`;
  if (names.join() === "default" && verdict.isCommonJs)
    return `${missing}: there is no default export in ${where}. If \`module.exports\` is the value, declare it with \`export =\`.`;
  const mayBeType = !ts.isEnumMember(declaration) && !ts.isClassElement(declaration) && !ts.isTypeElement(declaration);
  const remedy = mayBeType
    ? "Export it from the JavaScript, export it with `export type`, or remove it."
    : "Add it to the JavaScript, or remove it.";
  return `${missing}: it is missing from ${where}${nearNameHint(verdict.nearName)}. ${remedy}`;
}

function messageOfFinding(packageName: string, finding: PackageFinding): string {
  const { names, flaw } = finding.lie;
  const name = `\`${dottedName(names)}\``;
  // Further conditions are named only if the lie does not show under Node.
  const underNode = finding.imports.filter(({ conditions }) => !conditions);
  const shown = underNode.length > 0 ? underNode : finding.imports;
  const loading = describeImports(packageName, shown);
  const where = listNames([...new Set(shown.flatMap(({ script }) => script ?? []))]);
  switch (flaw.kind) {
    case "absent":
      return `${name} ${describeAbsence(finding.lie, flaw.verdict, loading, where)}`;
    case "drift": {
      const declared = flaw.declaredValue === undefined ? "a number" : listValues([flaw.declaredValue]);
      return `${name} is declared as ${declared}, but it is ${listValues(flaw.real.values)} after ${loading}, in ${where}. Declare the real value.`;
    }
    case "constEnum":
      return `${name} is a const enum that users get from ${loading}. TypeScript copies the values into their code, so a later change does not reach it. With \`isolatedModules\`, they get error TS2748. Publish a regular enum, or a union type of its values.`;
  }
}

export function reportOfFinding(packageName: string, finding: PackageFinding): PackageReport {
  const { declaration, flaw } = finding.lie;
  const ways = finding.imports.map(({ subpath, format, conditions, script }) => [subpath, format, conditions, script]);
  const cause = JSON.stringify([flaw.kind, flaw.kind === "absent" && flaw.verdict.cause, ways]);
  return {
    declaration,
    rule: RULE_OF_FLAW[flaw.kind],
    message: messageOfFinding(packageName, finding),
    group: { cause, name: dottedName(finding.lie.names) },
  };
}

/** `folder` is the one that the package was packed from, if it was. */
export function reportOfMissingFile({ specifier, leftOut }: MissingFile, folder: string | undefined): PackageReport {
  const isInTypings = specifier.getSourceFile().isDeclarationFile;
  const result = isInTypings
    ? "so all that it gives has the type `any` (TS2307)"
    : "so loading it fails (module not found)";
  const remedy =
    folder === undefined
      ? "Add the file to the package, or correct the import."
      : leftOut === undefined
        ? "It is not in the package's folder either. Build it, or correct the import."
        : `${listFiles(folder, [leftOut])} exists, but is not packed. Add it to \`files\` in package.json, or stop ignoring it.`;
  const message = `\`${specifier.text}\` is not among the published files, ${result}. ${remedy}`;
  return { declaration: specifier, rule: RULE_OF_FLAW.absent, message };
}

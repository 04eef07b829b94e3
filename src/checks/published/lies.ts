// Asks the rules' verdict of every value that one entry point of a package declares.
import { type DeclaredEnum, type EnumValue, isEnum } from "../../declared/enums.js";
import { exportedValuesOf } from "../../declared/exports.js";
import { enumIn, moduleValue } from "../../declared/symbols.js";
import { type Declared, valueOfSymbol } from "../../declared/values.js";
import { isInSamePackage, packageOf } from "../../disk/package-json.js";
import { textOrNothing } from "../../disk/read.js";
import { isScriptFileName } from "../../disk/specifiers.js";
import { LIMITS } from "../../limits.js";
import { oncePer } from "../../memo.js";
import { type Compiler, fileOfModule } from "../../program/compiler.js";
import { filesUnseenByNode } from "../../reader/node-names.js";
import type { JavaScriptEntry } from "../../reader/read-export.js";
import { describedByTypings, packageEntryPointsOf } from "../../resolve/entry-points.js";
import type { ImportRequest } from "../../resolve/loader.js";
import { sourceAt } from "../../toolchains/packages/files.js";
import { formatUnderNode } from "../../toolchains/traits/formats.js";
import { ts } from "../../typescript.js";
import { notCallable } from "../../verdict/calls.js";
import { recorded } from "../../verdict/coverage.js";
import { presenceIn } from "../../verdict/examine.js";
import { verdictOn } from "../../verdict/existence.js";
import { FileContext } from "../../verdict/file-context.js";
import { noJavaScript } from "../../verdict/resolved-imports.js";
import { type Absent, type Verdict } from "../../verdict/verdict.js";
import { type View, viewOfResolvedImport } from "../../verdict/views.js";
import { driftOf } from "../declarations/drift.js";
import type { RealValues } from "../declarations/real-values.js";

/** An entry point, as one way of loading it finds it. */
export interface LoadedEntryPoint {
  readonly module: ts.Symbol;
  /** Missing if `exports` offers only typings there. */
  readonly entry: JavaScriptEntry | undefined;
  /** Set if Node imports it, and so has to find each name in CommonJS. */
  readonly linkedByNode?: { readonly request: ImportRequest; readonly oldestNode: number | undefined };
}

type Flaw =
  | { readonly kind: "absent"; readonly verdict: Absent }
  | { readonly kind: "drift"; readonly declaredValue: EnumValue | undefined; readonly real: RealValues }
  | { readonly kind: "constEnum" };

export interface PublishedLie {
  /** The path by which a user reaches it. */
  readonly names: readonly string[];
  readonly declaration: ts.Node;
  readonly flaw: Flaw;
}

interface Inspection {
  readonly fileContext: FileContext;
  readonly loaded: LoadedEntryPoint;
}

/** The path in what the import gives may differ from the one that users write, by a `default` that Node adds. */
interface Position {
  readonly names: readonly string[];
  readonly path: readonly string[];
}

function viewsAt(
  { fileContext, loaded: { entry, module } }: Inspection,
  position: Position,
  declared: Declared,
): View[] {
  const typings = declared.declarations[0]?.getSourceFile().fileName;
  const resolvedImport = entry ? { entries: [entry] } : noJavaScript(fileContext.fileName);
  return [{ ...viewOfResolvedImport(resolvedImport, module, position.path), typings }];
}

function liesInEnum(inspection: Inspection, declared: DeclaredEnum, position: Position): PublishedLie[] {
  const views = viewsAt(inspection, position, declared);
  return [...declared.members.values()].flatMap((member): PublishedLie[] => {
    const place = { names: [...position.names, member.name], declaration: member.node };
    const real = driftOf(inspection.fileContext, views, declared, member, declared.isConst);
    if (!real) return [];
    if (real.values.length > 0) return [{ ...place, flaw: { kind: "drift", declaredValue: member.value, real } }];
    const { files, nearName } = real;
    const verdict: Absent = { status: "absent", cause: "lacking", files, nearName, missingNames: 1 };
    return [{ ...place, flaw: { kind: "absent", verdict } }];
  });
}

function unseenByNodeIn(
  { loaded: { entry, linkedByNode } }: Inspection,
  { names }: Position,
  typings = "",
): Absent | undefined {
  const [name, ...rest] = names;
  if (!entry || !linkedByNode || name === undefined || rest.length > 0) return undefined;
  const { request, oldestNode } = linkedByNode;
  const files = filesUnseenByNode(request, { name, typings, oldestNode: () => oldestNode }, entry.loader);
  return files && { status: "absent", cause: "unseenByNode", files, missingNames: 1, exportName: name };
}

/** An addon's loader assigns each name, which satisfies the text scan, whether or not the addon has that name. */
const mayLoadAddon = oncePer(({ file }: JavaScriptEntry): boolean => /\.node["'`]/.test(textOrNothing(file) ?? ""));

function verdictOnValue(inspection: Inspection, declared: Declared, position: Position): Verdict {
  const { fileContext, loaded } = inspection;
  const views = viewsAt(inspection, position, declared);
  const verdict = verdictOn(fileContext, declared, views);
  const needsEvaluation = verdict.status === "present" && loaded.entry && mayLoadAddon(loaded.entry);
  const evaluated = needsEvaluation ? presenceIn(fileContext, views) : undefined;
  const found = evaluated?.status === "unknown" ? evaluated : verdict;
  if (found.status === "absent") return found;
  const isCallable = (declared.symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Function)) !== 0;
  const otherShape = isCallable && found.status === "present" ? notCallable(fileContext, views) : undefined;
  return unseenByNodeIn(inspection, position, views[0]?.typings) ?? otherShape ?? found;
}

/** The lie that a value is by itself, if it is one. */
function lieOfValue(
  inspection: Inspection,
  declared: Declared,
  declaration: ts.Node,
  position: Position,
): PublishedLie | undefined {
  const { names } = position;
  const { fileContext } = inspection;
  if (isEnum(declared) && declared.isConst) {
    recorded(fileContext, declared, { status: "present" });
    return { names, declaration, flaw: { kind: "constEnum" } };
  }
  const verdict = recorded(fileContext, declared, verdictOnValue(inspection, declared, position));
  // With its owner missing, it is the owner that lies, or that was never promised.
  const isOwnLie = verdict.status === "absent" && (verdict.cause !== "lacking" || verdict.missingNames <= 1);
  return isOwnLie ? { names, declaration, flaw: { kind: "absent", verdict } } : undefined;
}

function declaredBy(compiler: Compiler, symbol: ts.Symbol): Declared | undefined {
  return enumIn(compiler, symbol) ?? valueOfSymbol(compiler, symbol);
}

/** To Node, the default import of CommonJS is the whole module, whatever the typings declare as `default`. */
function importsCommonJs({ loaded: { entry, module } }: Inspection): boolean {
  const isTypedAsCommonJs = fileOfModule(module)?.impliedNodeFormat !== ts.ModuleKind.ESNext;
  return entry?.format === "import" && isTypedAsCommonJs && formatUnderNode(entry.file) === "require";
}

/** For the value after `export =`. */
function lieOfWholeModule(inspection: Inspection, whole: ts.Symbol): PublishedLie | undefined {
  const { fileContext, loaded } = inspection;
  const declared = declaredBy(fileContext.compiler, whole);
  const declaration = loaded.module.exports?.get(ts.InternalSymbolName.ExportEquals)?.declarations?.[0];
  const isNamespace = !(whole.flags & ts.SymbolFlags.Value & ~ts.SymbolFlags.ValueModule);
  if (!declared || !declaration || isNamespace || importsCommonJs(inspection)) return undefined;
  const names = loaded.entry?.format === "import" ? ["default"] : [];
  return lieOfValue(inspection, declared, declaration, { names, path: names });
}

/** Whether a file's package has only typings, and so describes the JavaScript of the one that exports them again. */
function isInPackageOfTypes(file: string): boolean {
  const owner = packageOf(file);
  if (!owner || describedByTypings(owner.name) !== undefined) return false;
  const hasCode = (target: string): boolean => isScriptFileName(sourceAt(target) ?? "") || target.includes("*");
  return !packageEntryPointsOf(owner).some(({ targets }) => targets.some(hasCode));
}

/** All that an entry point's typings promise and its JavaScript does not keep. What is under a missing name is left out. */
export function liesInEntryPoint(fileContext: FileContext, loaded: LoadedEntryPoint): PublishedLie[] {
  const { compiler } = fileContext;
  const inspection = { fileContext, loaded };
  const isOwn = (node: ts.Node): boolean => {
    const { fileName } = node.getSourceFile();
    return isInSamePackage(fileName, fileContext.fileName) || isInPackageOfTypes(fileName);
  };
  const whole = moduleValue(compiler, loaded.module);
  const isWrapped = importsCommonJs(inspection);
  const root = { names: [], path: isWrapped && loaded.linkedByNode ? ["default"] : [] };
  const lies = [lieOfWholeModule(inspection, whole) ?? []].flat();
  // The map grows as it is visited, so each owner is opened once, by its shortest path.
  const owners = new Map<ts.Symbol, Position>([[whole, root]]);
  for (const [owner, outer] of owners) {
    const ownerEnum = enumIn(compiler, owner);
    if (ownerEnum) lies.push(...liesInEnum(inspection, ownerEnum, outer));
    for (const { name, symbol, target } of exportedValuesOf(compiler, owner, owner === whole)) {
      const declared = declaredBy(compiler, target);
      // Of what another package declares, only the re-export is this one's promise.
      const declaration = [target.valueDeclaration, ...(symbol.declarations ?? [])].find((node) => node && isOwn(node));
      if (!declared || !declaration || (owner === whole && isWrapped && name === "default")) continue;
      const position = { names: [...outer.names, name], path: [...outer.path, name] };
      const lie = lieOfValue(inspection, declared, declaration, position);
      if (lie) lies.push(lie);
      const isMissing = lie?.flaw.kind === "absent" && lie.flaw.verdict.cause !== "unseenByNode";
      const isOpened = !isMissing && position.names.length < LIMITS.namespaceDepth && declared.declarations.some(isOwn);
      if (isOpened && !owners.has(declared.symbol)) owners.set(declared.symbol, position);
    }
  }
  return lies;
}

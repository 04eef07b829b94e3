// Whether code that a program does not hold may depend on one of its files.
import path from "node:path";
import { type Package, packageOf } from "../disk/package-json.js";
import { pathKey, withoutExtension } from "../disk/paths.js";
import { textOrNothing } from "../disk/read.js";
import {
  isDeclarationFileName,
  isJavaScriptFileName,
  isTypeScriptFileName,
  MARKUP,
  packageNameIn,
} from "../disk/specifiers.js";
import { workspaceOf } from "../disk/workspace.js";
import { type Compiler, oncePerProgram } from "../program/compiler.js";
import { dependentsOf, isAmbientSource, loadsUnnamedFilesIn, specifiersIn } from "../program/importers.js";
import { treeOf } from "../program/trees.js";
import { importersOfPackage } from "../toolchains/packages/dependent-packages.js";
import { filesOfPackage } from "../toolchains/packages/files.js";
import { sourceOfOutput } from "../toolchains/packages/layout.js";
import { ts } from "../typescript.js";
import { targetsOf } from "./import-targets.js";

/** What one file outside the program imports. */
interface Outsider {
  /** Whether a compiler checks it. Plain JavaScript cannot depend on a declaration file. */
  readonly isTyped: boolean;
  /** Without their extensions, since an import of `codes.js` also means `codes.d.ts`. Undefined if it may be any file. */
  readonly stems: readonly string[] | undefined;
}

function stemOf(file: string): string {
  return pathKey(withoutExtension(path.resolve(file)));
}

function outsiderAt(compiler: Compiler, owner: Package, file: string): Outsider {
  const tree = treeOf(compiler, file);
  const isTyped = !isJavaScriptFileName(file) || (tree?.text.includes("@ts-check") ?? false);
  if (!tree || loadsUnnamedFilesIn(tree)) return { isTyped, stems: undefined };
  const targets = specifiersIn(tree).map((specifier) => {
    const isOwnName = ts.isStringLiteralLike(specifier) && packageNameIn(specifier.text) === (owner.name ?? "");
    return isOwnName ? "unknown" : targetsOf(compiler, specifier, false);
  });
  const known = targets.filter((target) => target !== "unknown");
  const sources = known.flat().map((target) => sourceOfOutput(compiler.options, target) ?? target);
  return { isTyped, stems: known.length === targets.length ? sources.map(stemOf) : undefined };
}

const knownOutsiders = oncePerProgram<Map<string, readonly Outsider[]>>(() => new Map());

/** The package's own files outside the program, and those of its workspace whose text names its folder. */
function outsidersOf(compiler: Compiler, owner: Package): readonly Outsider[] {
  const known = knownOutsiders(compiler).get(owner.directory);
  if (known) return known;
  const isOutput = (file: string): boolean =>
    (isJavaScriptFileName(file) || isDeclarationFileName(file)) &&
    sourceOfOutput(compiler.options, `${withoutExtension(file)}.js`) !== undefined;
  const isOutside = (file: string): boolean =>
    (isTypeScriptFileName(file) || isJavaScriptFileName(file) || MARKUP.test(file)) &&
    !compiler.program.getSourceFile(file) &&
    !isOutput(file);
  const workspace = workspaceOf(owner);
  const others = workspace
    ? [workspace.root, ...workspace.members].filter((one) => one.directory !== owner.directory)
    : [];
  const namesFolder = (file: string): boolean =>
    textOrNothing(file)?.includes(`${path.basename(owner.directory)}/`) ?? false;
  const files = [
    ...filesOfPackage(owner.directory).filter(isOutside),
    ...others.flatMap(({ directory }) => filesOfPackage(directory).filter(isOutside).filter(namesFolder)),
  ];
  const outsiders = files.map((file) => outsiderAt(compiler, owner, file));
  knownOutsiders(compiler).set(owner.directory, outsiders);
  return outsiders;
}

/** True if a dependent may lie in another tsconfig, in another package of the workspace, or in no project. */
export function mayHaveDependentsOutside(compiler: Compiler, file: ts.SourceFile): boolean {
  const directory = path.dirname(file.fileName);
  const owner = packageOf(file.fileName) ?? { directory, name: undefined, packageJson: {} };
  if (importersOfPackage(owner).length > 0) return true;
  const outsiders = outsidersOf(compiler, owner).filter(({ isTyped }) => isTyped || !file.isDeclarationFile);
  if (outsiders.length === 0) return false;
  const dependents = dependentsOf(compiler, file);
  if (isAmbientSource(file) && outsiders.some(({ isTyped }) => isTyped)) return true;
  const affected = new Set(dependents.map(({ fileName }) => stemOf(fileName)));
  return outsiders.some(({ stems }) => stems?.some((stem) => affected.has(stem)) ?? true);
}

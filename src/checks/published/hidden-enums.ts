// Enums that the users of a package meet in its types, but cannot import as values.
import { type DeclaredEnum, enumOfSymbol, enumsIn } from "../../declared/enums.js";
import { linksOf, moduleOfFile, pathsTo } from "../../declared/exports.js";
import { type Package, packageOf } from "../../disk/package-json.js";
import { isDeclarationFileName, isScriptFileName } from "../../disk/specifiers.js";
import { lazy, memo } from "../../memo.js";
import { type Compiler, isForeign, oncePerProgram } from "../../program/compiler.js";
import { packageEntryPointsOf } from "../../resolve/entry-points.js";
import { sourceOfEntry } from "../../toolchains/packages/layout.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { enumsDeclaredIn } from "../../verdict/reads.js";
import { publicEnumsOf } from "./public-types.js";
import { publishedPackageOf, shipsTypings } from "./publication.js";

export interface HiddenEnum {
  readonly declared: DeclaredEnum;
  /** The `export type` or `import type` that withholds it, or else its declaration. */
  readonly declaration: ts.Declaration;
  readonly isExportedAsType: boolean;
  /** A function that takes it, as users write that. */
  readonly neededBy: string | undefined;
}

/** What the entry points of one package offer. Its types are walked only once an enum is seen not to be exported. */
export class PackageSurface {
  /** The enums that an entry point exports only as types, each with the declaration that makes it so. */
  readonly typeExports = new Map<DeclaredEnum, ts.Declaration | undefined>();
  readonly publicEnums = lazy(() => publicEnumsOf(this.compiler, this.modules, this.isOwn));

  constructor(
    private readonly compiler: Compiler,
    private readonly modules: readonly ts.Symbol[],
    private readonly isOwn: (node: ts.Node) => boolean,
  ) {
    for (const symbol of modules.flatMap((module) => compiler.checker.getExportsOfModule(module))) {
      const target = symbol.flags & ts.SymbolFlags.Alias ? compiler.checker.getAliasedSymbol(symbol) : symbol;
      const declared = enumOfSymbol(compiler, target);
      if (!declared || this.#isExported(declared)) continue;
      const links = linksOf(compiler, symbol).flatMap(({ declarations = [] }) => declarations);
      memo(this.typeExports, declared, () => links.findLast(ts.isTypeOnlyImportOrExportDeclaration));
    }
  }

  #isExported(declared: DeclaredEnum): boolean {
    return this.modules.some((module) => pathsTo(this.compiler, module, declared).length > 0);
  }

  hiddenAs(declared: DeclaredEnum): HiddenEnum | undefined {
    const [first] = declared.declarations;
    if (!first || declared.isConst || !this.isOwn(first) || this.#isExported(declared)) return undefined;
    const publicEnums = this.publicEnums();
    if (!publicEnums || publicEnums.offered.has(declared)) return undefined;
    const neededBy = publicEnums.needed.get(declared);
    const isExportedAsType = this.typeExports.has(declared);
    const declaration = this.typeExports.get(declared) ?? first;
    return isExportedAsType || neededBy !== undefined
      ? { declared, declaration, isExportedAsType, neededBy }
      : undefined;
  }

  allHidden(): HiddenEnum[] {
    const files = this.compiler.program.getSourceFiles().filter(this.isOwn);
    const own = new Set(files.flatMap((file) => enumsIn(this.compiler, file)).map(({ declared }) => declared));
    return [...own].flatMap((declared) => this.hiddenAs(declared) ?? []);
  }
}

/** The source of each entry point that is code. Undefined if one is not found, since that may export anything. */
function entryModulesOf(compiler: Compiler, owner: Package): ts.Symbol[] | undefined {
  const modules: ts.Symbol[] = [];
  for (const { subpath, targets } of packageEntryPointsOf(owner)) {
    const isCode = (target: string): boolean =>
      isScriptFileName(target) || isDeclarationFileName(target) || !/\.\w+$/.test(target);
    if (!targets.some(isCode)) continue;
    const files = subpath.includes("*")
      ? []
      : targets.flatMap((target) => sourceOfEntry(compiler, owner, target) ?? []);
    if (files.length === 0) return undefined;
    modules.push(...files.flatMap((file) => moduleOfFile(compiler, file) ?? []));
  }
  return [...new Set(modules)];
}

const knownSurfaces = oncePerProgram<WeakMap<object, PackageSurface | undefined>>(() => new WeakMap());

export function hiddenEnumsIn(fileContext: FileContext): HiddenEnum[] {
  const { compiler, file, fileName } = fileContext;
  const own = enumsDeclaredIn(fileContext).map(({ declared }) => declared);
  const owner =
    own.length > 0 || file.statements.some(ts.isExportDeclaration) ? publishedPackageOf(fileName) : undefined;
  if (!owner || !shipsTypings(fileContext, owner)) return [];
  const surface = memo(knownSurfaces(compiler), owner, () => {
    const isOwn = (node: ts.Node): boolean =>
      !isForeign(compiler, node.getSourceFile()) &&
      packageOf(node.getSourceFile().fileName)?.directory === owner.directory;
    const modules = entryModulesOf(compiler, owner);
    return modules && new PackageSurface(compiler, modules, isOwn);
  });
  const withheldHere = [...(surface?.typeExports ?? [])].filter(([, node]) => node?.getSourceFile() === file);
  return [...new Set([...own, ...withheldHere.map(([declared]) => declared)])]
    .filter(({ regularDeclarations }) => regularDeclarations.length > 0)
    .flatMap((declared) => surface?.hiddenAs(declared) ?? [])
    .filter(({ declaration }) => declaration.getSourceFile() === file);
}

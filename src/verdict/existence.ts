import { type DeclaredEnum, isEnum } from "../declared/enums.js";
import { moduleOfFile } from "../declared/exports.js";
import type { RootBinding } from "../declared/origins.js";
import { containersOf, type Placement, placementOf } from "../declared/placement.js";
import { starExportsOf } from "../declared/routes.js";
import type { Declared } from "../declared/values.js";
import { faultIn } from "../graph/builds-of-file.js";
import { isCalledOnServer } from "../graph/server-calls.js";
import { memo, oncePer } from "../memo.js";
import { fileOfModule, hasModifier, isAmbient, isForeign } from "../program/compiler.js";
import { exportsName, isCompiledImport } from "../program/imports.js";
import { ownSymbolOf } from "../program/references.js";
import { keyText } from "../program/syntax.js";
import type { Reading } from "../reader/read-export.js";
import { isStub } from "../reader/shape.js";
import { keyOfLoader } from "../resolve/loader.js";
import { type Build, buildOfImport, type Usage, whether } from "../toolchains/builds/build.js";
import { generatesModuleFor } from "../toolchains/scripts/unknown-steps.js";
import { interopsOf, isImportedByNode } from "../toolchains/traits/formats.js";
import { ts } from "../typescript.js";
import { mayBeWrapper, notCallable } from "./calls.js";
import { recorded } from "./coverage.js";
import { viewsOfDeclaration } from "./declaration-views.js";
import { presenceIn } from "./examine.js";
import type { FileContext } from "./file-context.js";
import { unseenByNode } from "./linking.js";
import { isExportPatched, isGlobalProvided, isPatched } from "./patches.js";
import { hasScriptBeside, mayBeReplacedBySibling } from "./resolved-imports.js";
import { isLinkedUnderAll, scanHitUnderAll } from "./scan-all-builds.js";
import { type Absent, exempt, unknown, unknownWithRemedy, type Verdict } from "./verdict.js";
import { inside, scanHitIn, type View, viewOfImport } from "./views.js";

const PRESENT: Verdict = { status: "present" };
const NOT_PROMISED = exempt("its declaration allows for it to be missing");
const NOT_READ = exempt("no build that loads this file reads it");
export const DEPENDS_ON_COMPILER = unknownWithRemedy(
  "it is missing under some of the compilers that may build the code",
  {
    step: "nameCompiler",
  },
);
const PATCHED = unknown("the project's own code may assign it");

/** How code reaches a declared value. */
export interface AccessPath {
  readonly declared: Declared;
  readonly root: RootBinding;
  readonly names: readonly string[];
  readonly isCalled?: boolean;
}

function globalVerdict(
  fileContext: FileContext,
  { rootName, isFromHost }: Placement & { kind: "global" },
  file: ts.SourceFile,
): Verdict {
  if (fileContext.trustsGlobal(rootName)) return exempt(`${rootName} is provided as a global`);
  const provideIt = { step: "provide", name: rootName } as const;
  if (isFromHost) return unknownWithRemedy("it is a global that the environment may provide", provideIt);
  if (isGlobalProvided(fileContext, rootName))
    return unknownWithRemedy("the project's own code may define this global", provideIt);
  if (file.isDeclarationFile && hasScriptBeside(file.fileName))
    return unknownWithRemedy("a script next to its declaration file may define this global", provideIt);
  return {
    status: "absent",
    cause: "noProvider",
    files: [file.fileName],
    missingNames: Infinity,
    globalName: rootName,
  };
}

function notEmitted(declaration: ts.Node, missingNames: number): Verdict {
  return { status: "absent", cause: "notEmitted", files: [declaration.getSourceFile().fileName], missingNames };
}

/** For a member that only an ambient part of a regular enum declares. */
function declaredHalfVerdict(
  fileContext: FileContext,
  declared: DeclaredEnum,
  half: ts.EnumDeclaration,
  member: string,
): Verdict {
  if (declared.regularDeclarations.includes(half)) return PRESENT;
  if (isPatched(fileContext, declared.symbol, member)) return PATCHED;
  const placement = placementOf(fileContext.compiler, half);
  const file = half.getSourceFile();
  // Scripts share their globals, so another one can add to the enum.
  const mayBeShared =
    placement.kind === "global" && (placement.isFromHost || (file.isDeclarationFile && hasScriptBeside(file.fileName)));
  return mayBeShared || fileContext.trustsGlobal(declared.name)
    ? unknown("another script may add it")
    : notEmitted(half, 1);
}

/** A declaration can add the type of something that `export *` passes on. */
function mayComeFromStarExport(fileContext: FileContext, file: ts.SourceFile, name: string): boolean {
  const { compiler } = fileContext;
  return starExportsOf(file).some((star) => {
    if (!isCompiledImport(compiler, star))
      return presenceIn(fileContext, [viewOfImport(fileContext, star, [name])]).status !== "absent";
    return exportsName(compiler, star, name);
  });
}

/** Whether another package declares the member, whose own code may then add it. */
function isAddedByPlugin(
  { compiler }: FileContext,
  { declarations, members }: DeclaredEnum,
  member: string | undefined,
): boolean {
  const file = member === undefined || declarations.length < 2 ? undefined : members.get(member)?.node.getSourceFile();
  return file !== undefined && isForeign(compiler, file) && file !== declarations[0]?.getSourceFile();
}

/** Whether the project may put a declared value, or a namespace around it, in its place. */
function isAssignedByProject(fileContext: FileContext, declaration: ts.Declaration): boolean {
  const { compiler } = fileContext;
  const container = ts.isClassLike(declaration.parent) ? declaration.parent : containersOf(declaration).at(0);
  const name = ts.getNameOfDeclaration(declaration);
  const key = (name && keyText(name)) ?? "default";
  const owner = container?.name
    ? ownSymbolOf(compiler, container.name)
    : moduleOfFile(compiler, declaration.getSourceFile());
  if (!owner) return false;
  if (!container || fileOfModule(owner)) return isExportPatched(fileContext, { module: owner, path: [] }, key);
  return isPatched(fileContext, owner, key) || (isAmbient(container) && isAssignedByProject(fileContext, container));
}

function ambientVerdict(fileContext: FileContext, declared: Declared, declaration: ts.Declaration): Verdict {
  const placement = placementOf(fileContext.compiler, declaration);
  if (placement.kind === "global" && !isEnum(declared)) return exempt("a build may define any global");
  if (placement.kind === "global") return globalVerdict(fileContext, placement, declaration.getSourceFile());
  if (placement.kind !== "attached") return unknown("it is not clear which module should export it");
  const { rootName } = placement;
  if (fileContext.builds.unknownSteps.some((step) => generatesModuleFor(step, declaration.getSourceFile().fileName)))
    return unknown("a build step generates its module");
  if (mayBeReplacedBySibling(fileContext, declaration.getSourceFile().fileName))
    return unknown("a JavaScript file with the same name may be loaded instead of its source");
  if (mayComeFromStarExport(fileContext, declaration.getSourceFile(), rootName))
    return unknown("an `export *` may provide it");
  return isAssignedByProject(fileContext, declaration)
    ? PATCHED
    : notEmitted(declaration, rootName === declared.name ? 1 : Infinity);
}

const ambientVerdicts = oncePer<FileContext, Map<Declared, Verdict>>(() => new Map());

/** The verdict on a value that has no JavaScript file, so that the declarations alone decide. */
function sourceVerdict(fileContext: FileContext, declared: Declared, member?: string): Verdict {
  if (declared.isEmitted) {
    if (member === undefined || !isEnum(declared)) return PRESENT;
    const half = declared.members.get(member)?.node.parent;
    return half ? declaredHalfVerdict(fileContext, declared, half, member) : PRESENT;
  }
  const verdict = memo(ambientVerdicts(fileContext), declared, () => {
    const verdicts = declared.declarations.map((declaration) => ambientVerdict(fileContext, declared, declaration));
    return verdicts.find(({ status }) => status !== "absent") ?? verdicts[0] ?? PRESENT;
  });
  return verdict.status === "absent" && member !== undefined
    ? { ...verdict, missingNames: verdict.missingNames + 1 }
    : verdict;
}

function typingsOf({ declarations }: Declared): string {
  return declarations[0]?.getSourceFile().fileName ?? "";
}

/** The JavaScript that a use reads from, if the value does not come from the project's own source. */
export function viewsOfUse(
  fileContext: FileContext,
  { declared, root, names }: AccessPath,
): readonly View[] | undefined {
  const route = root.routeTo(names);
  return route && [viewOfImport(fileContext, route.specifier, route.names, typingsOf(declared))];
}

/** Whether the JavaScript behind some views has a value. With no views, the declarations alone decide. */
export function verdictOn(
  fileContext: FileContext,
  declared: Declared,
  views: readonly View[] | undefined,
  member?: string,
): Verdict {
  const scanHit = views && scanHitIn(inside(views, member), { isLenient: !isEnum(declared) });
  if (scanHit) return { status: "present", files: [scanHit.file] };
  if (!declared.isPromised()) return NOT_PROMISED;
  return views
    ? presenceIn(fileContext, inside(views, member), isEnum(declared) ? undefined : mayBeFilledIn)
    : sourceVerdict(fileContext, declared, member);
}

/** Whether JavaScript that lacks a value may be a placeholder that other code fills in. */
function mayBeFilledIn({ owner, depth, isUnset }: Reading): boolean {
  return (depth === 0 && isStub(owner)) || isUnset;
}

/** An import of `./name.d` loads the declaration file itself. A tool that compiles it leaves out what says `declare`. */
function onlyDeclaredInNamedTypings({ text }: ts.StringLiteralLike, { declarations }: Declared): ts.Node | undefined {
  const named = /[^/]+\.d(?=(?:\.[jt]s)?$)/.exec(text)?.[0];
  const isOnlyDeclared = (declaration: ts.Node): boolean =>
    declaration.getSourceFile().fileName.endsWith(`/${named}.ts`) &&
    hasModifier(declaration, ts.SyntaxKind.DeclareKeyword);
  return named !== undefined && declarations.every(isOnlyDeclared) ? declarations[0] : undefined;
}

const useVerdicts = oncePer<RootBinding, Map<string, Verdict>>(() => new Map());

/** Whether the files that a build may load have a value. Builds that load the same files share the answer. */
function presenceUnder(fileContext: FileContext, build: Build, accessPath: AccessPath, member?: string): Verdict {
  const { declared, root, names, isCalled } = accessPath;
  const specifier = root.routeTo(names)?.specifier;
  const loading = specifier
    ? [interopsOf(build, specifier), keyOfLoader(build.loader), build.isRunByNode]
    : [build.followsConfig];
  return memo(useVerdicts(root), [names, member, isCalled, build.isForTests, ...loading].join("\0"), () => {
    if (isEnum(declared) && isAddedByPlugin(fileContext, declared, member))
      return unknown("a plugin declares it, and may add it at runtime");
    const onlyDeclared = specifier && onlyDeclaredInNamedTypings(specifier, declared);
    if (onlyDeclared) return notEmitted(onlyDeclared, member === undefined ? 1 : 2);
    const judged = fileContext.under(build);
    const views = viewsOfUse(judged, accessPath);
    const verdict = verdictOn(judged, declared, views, member);
    return (isCalled && views && verdict.status === "present" ? notCallable(judged, views) : undefined) ?? verdict;
  });
}

/** A server meets a missing value if it calls it, or links its name. A build may remove a name that it never needs. */
function failsOnServer(
  { builds, fileName }: FileContext,
  server: Build,
  { binding }: RootBinding,
  { cause }: Absent,
): boolean {
  const name = binding && ts.getNameOfDeclaration(binding)?.getText();
  if (!binding || name === undefined) return false;
  const failsToLink = cause === "unseenByNode" && ts.isImportSpecifier(binding);
  return (
    (failsToLink && whether(server, "removesUnusedCode") === "never") ||
    isCalledOnServer(builds, server, fileName, name)
  );
}

/** Whether a value, or one member of an enum, is there when code reads it under one build. */
export function existenceUnder(
  fileContext: FileContext,
  whole: Build,
  accessPath: AccessPath,
  member?: string,
): Verdict {
  const { declared, root, names } = accessPath;
  const route = root.routeTo(names);
  const build = buildOfImport(whole, route?.specifier);
  // Reading each package again in a test runner's format would double the cost of a clean lint.
  const usual = build.isForTests
    ? presenceUnder(fileContext, fileContext.builds.possible, accessPath, member)
    : undefined;
  const found = usual && usual.status !== "absent" ? usual : presenceUnder(fileContext, build, accessPath, member);
  const mayBeUnseen = route && found.status !== "absent" && member === undefined;
  const verdict =
    (mayBeUnseen ? unseenByNode(fileContext.under(build), route, typingsOf(declared)) : undefined) ?? found;
  if (verdict.status !== "absent") return verdict;
  if (whole.leavesToBrowser && !failsOnServer(fileContext, whole, root, verdict)) return NOT_READ;
  const name = route?.specifier.text ?? verdict.globalName;
  return name !== undefined && build.mayReplace(name)
    ? unknown(`a tool's config or a mock may replace ${name}`)
    : verdict;
}

/** The verdict on a value that a text scan sees under every build. */
function presenceUnderAll(
  fileContext: FileContext,
  { declared, root, names, isCalled }: AccessPath,
  member?: string,
): Verdict | undefined {
  const route = root.routeTo(names);
  if (!route || (isCalled && mayBeWrapper(route))) return undefined;
  const typings = typingsOf(declared);
  const path = member === undefined ? route.names : [...route.names, member];
  const scanHit = scanHitUnderAll(fileContext, route.specifier, { names: path, typings, isLenient: !isEnum(declared) });
  const isThere = scanHit && (member !== undefined || isLinkedUnderAll(fileContext, route, typings));
  return isThere ? { status: "present", files: [scanHit.file] } : undefined;
}

const verdictsByUsage = oncePer<Absent, Map<Usage | undefined, Absent>>(() => new Map());

/** Intern verdicts: other caches use them as keys. */
function withUsage(verdict: Absent, usage: Usage | undefined): Absent {
  return memo(verdictsByUsage(verdict), usage, () => ({ ...verdict, usage }));
}

/** Whether naming the compiler might make a read a fault. For a value that is `seen` in the text, only linking can. */
function failsUnderSomeCompiler(
  fileContext: FileContext,
  accessPath: AccessPath,
  member: string | undefined,
  mattersUnder: (build: Build) => boolean,
  seen: Verdict | undefined,
): boolean {
  const route = accessPath.root.routeTo(accessPath.names);
  const mayDiffer = (build: Build): boolean =>
    !seen || !route || route.names[0] === "default" || isImportedByNode(build, route.specifier);
  return fileContext.builds
    .unsettled()
    .filter((build) => mayDiffer(build) && mattersUnder(build))
    .some((build) => existenceUnder(fileContext, build, accessPath, member).status === "absent");
}

/**
 * Whether a value, or one member of an enum, exists when code reads it. It is absent if a proven build lacks it, or
 * every possible one does. `mattersUnder` leaves out the builds under which the read does not happen.
 */
export function existenceAtUse(
  fileContext: FileContext,
  accessPath: AccessPath,
  member?: string,
  mattersUnder: (build: Build) => boolean = () => true,
): Verdict {
  const present = presenceUnderAll(fileContext, accessPath, member);
  const unlessInDoubt = (verdict: Verdict): Verdict => {
    const isInDoubt =
      fileContext.coverage && failsUnderSomeCompiler(fileContext, accessPath, member, mattersUnder, present);
    return isInDoubt ? DEPENDS_ON_COMPILER : verdict;
  };
  if (present) return recorded(fileContext, accessPath.declared, unlessInDoubt(present), member);
  let otherwise: Verdict | undefined;
  const fault = faultIn(fileContext, (build) => {
    const verdict = mattersUnder(build) ? existenceUnder(fileContext, build, accessPath, member) : undefined;
    if (verdict?.status === "absent") return verdict;
    otherwise ??= verdict;
    return undefined;
  });
  const verdict = fault ? withUsage(fault.failure, fault.usage) : unlessInDoubt(otherwise ?? NOT_READ);
  return recorded(fileContext, accessPath.declared, verdict, member);
}

/** Whether what one ambient declaration promises is there. */
export function existenceOfDeclaration(
  fileContext: FileContext,
  declared: DeclaredEnum,
  declaration: ts.EnumDeclaration,
): Verdict {
  if (declared.isEmitted) {
    const own = [...declared.members.values()].filter(({ node }) => node.parent === declaration);
    const verdicts = own.map(({ name }) => declaredHalfVerdict(fileContext, declared, declaration, name));
    return recorded(
      fileContext,
      declared,
      verdicts.find(({ status }) => status !== "absent") ?? verdicts[0] ?? PRESENT,
    );
  }
  return existenceOfAmbient(fileContext, declared, declaration);
}

/** Whether a value that only ambient declarations describe is there. */
export function existenceOfAmbient(fileContext: FileContext, declared: Declared, declaration: ts.Declaration): Verdict {
  const isDescribed = placementOf(fileContext.compiler, declaration).kind === "described";
  return recorded(
    fileContext,
    declared,
    verdictOn(fileContext, declared, isDescribed ? viewsOfDeclaration(fileContext, declared, declaration) : undefined),
  );
}

import { type DeclaredEnum, isEnum } from "../declared/enums.js";
import { moduleOfFile } from "../declared/exports.js";
import type { RootBinding } from "../declared/origins.js";
import { containersOf, type Placement, placementOf } from "../declared/placement.js";
import { starExportsOf } from "../declared/routes.js";
import type { Declared } from "../declared/values.js";
import { faultIn } from "../graph/judging.js";
import { memo, oncePer } from "../memo.js";
import { fileOfModule, isAmbient, isForeign } from "../program/compiler.js";
import { exportsName, isCompiledImport } from "../program/imports.js";
import { ownSymbolOf } from "../program/references.js";
import { keyText } from "../program/syntax.js";
import type { Reading } from "../reader/read-export.js";
import { isStub } from "../reader/shape.js";
import { keyOfLoader } from "../resolve/loader.js";
import { type Build, buildOfImport, type Usage } from "../toolchains/build.js";
import { interopsOf } from "../toolchains/formats.js";
import { generatesModuleFor } from "../toolchains/unknown-steps.js";
import { ts } from "../typescript.js";
import { mayBeWrapper, notCallable } from "./calls.js";
import { viewsOfDeclaration } from "./declaration-views.js";
import { presenceIn } from "./examine.js";
import { unseenByNode } from "./linking.js";
import { hasScriptBeside, hasStandIn } from "./loads.js";
import { isExportPatched, isGlobalProvided, isPatched } from "./patches.js";
import { isLinkedUnderAll, scanHitUnderAll } from "./quick-look.js";
import type { Subject } from "./subject.js";
import { type Absent, curable, exempt, explained, unknown, type Verdict } from "./verdict.js";
import { inside, scanHitIn, type View, viewOfImport } from "./views.js";

const PRESENT: Verdict = { status: "present" };
const NOT_PROMISED = exempt("its declaration allows for it to be missing");
const NOT_READ = exempt("no build that loads this file reads it");
const PATCHED = unknown("the project's own code may assign it");

/** How code reaches a declared value. */
export interface Reach {
  readonly declared: Declared;
  readonly root: RootBinding;
  readonly names: readonly string[];
  readonly isCalled?: boolean;
}

function globalVerdict(
  subject: Subject,
  { rootName, isFromHost }: Placement & { kind: "global" },
  file: ts.SourceFile,
): Verdict {
  if (subject.trustsGlobal(rootName)) return exempt(`${rootName} is provided as a global`);
  const vouch = { step: "provide", name: rootName } as const;
  if (isFromHost) return curable("it is a global that the environment may provide", vouch);
  if (isGlobalProvided(subject, rootName)) return curable("the project's own code may define this global", vouch);
  if (file.isDeclarationFile && hasScriptBeside(file.fileName))
    return curable("a script next to its declaration file may define this global", vouch);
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

/** For a member that only an ambient part of a real enum declares. */
function declaredHalfVerdict(
  subject: Subject,
  declared: DeclaredEnum,
  half: ts.EnumDeclaration,
  member: string,
): Verdict {
  if (declared.regularDeclarations.includes(half)) return PRESENT;
  if (isPatched(subject, declared.symbol, member)) return PATCHED;
  const placement = placementOf(subject.compiler, half);
  const file = half.getSourceFile();
  // Scripts share their globals, so another one can add to the enum.
  const mayBeShared =
    placement.kind === "global" && (placement.isFromHost || (file.isDeclarationFile && hasScriptBeside(file.fileName)));
  return mayBeShared || subject.trustsGlobal(declared.name)
    ? unknown("another script may add it")
    : notEmitted(half, 1);
}

/** A declaration can add the type of something that `export *` passes on. */
function mayComeFromStarExport(subject: Subject, file: ts.SourceFile, name: string): boolean {
  const { compiler } = subject;
  return starExportsOf(file).some((star) => {
    if (!isCompiledImport(compiler, star))
      return presenceIn(subject, [viewOfImport(subject, star, [name])]).status !== "absent";
    return exportsName(compiler, star, name);
  });
}

/** Whether another package declares the member, whose own code may then add it. */
function isAddedByPlugin(
  { compiler }: Subject,
  { declarations, members }: DeclaredEnum,
  member: string | undefined,
): boolean {
  const file = member === undefined || declarations.length < 2 ? undefined : members.get(member)?.node.getSourceFile();
  return file !== undefined && isForeign(compiler, file) && file !== declarations[0]?.getSourceFile();
}

/** Whether the project may put a declared value, or a namespace around it, in its place. */
function isAssignedByProject(subject: Subject, declaration: ts.Declaration): boolean {
  const { compiler } = subject;
  const container = ts.isClassLike(declaration.parent) ? declaration.parent : containersOf(declaration).at(0);
  const name = ts.getNameOfDeclaration(declaration);
  const key = (name && keyText(name)) ?? "default";
  const owner = container?.name
    ? ownSymbolOf(compiler, container.name)
    : moduleOfFile(compiler, declaration.getSourceFile());
  if (!owner) return false;
  if (!container || fileOfModule(owner)) return isExportPatched(subject, { module: owner, path: [] }, key);
  return isPatched(subject, owner, key) || (isAmbient(container) && isAssignedByProject(subject, container));
}

function ambientVerdict(subject: Subject, declared: Declared, declaration: ts.Declaration): Verdict {
  const placement = placementOf(subject.compiler, declaration);
  if (placement.kind === "global" && !isEnum(declared)) return exempt("a build may define any global");
  if (placement.kind === "global") return globalVerdict(subject, placement, declaration.getSourceFile());
  if (placement.kind !== "attached") return unknown("it is not clear which module should export it");
  const { rootName } = placement;
  if (subject.builds.unknownSteps.some((step) => generatesModuleFor(step, declaration.getSourceFile().fileName)))
    return unknown("a build step generates its module");
  if (hasStandIn(subject, declaration.getSourceFile().fileName))
    return unknown("a JavaScript file with the same name may be loaded instead of its source");
  if (mayComeFromStarExport(subject, declaration.getSourceFile(), rootName))
    return unknown("an `export *` may provide it");
  return isAssignedByProject(subject, declaration)
    ? PATCHED
    : notEmitted(declaration, rootName === declared.name ? 1 : Infinity);
}

const ambientVerdicts = oncePer<Subject, Map<Declared, Verdict>>(() => new Map());

/** For a value that no JavaScript file stands behind, so that the declarations alone decide. */
function sourceVerdict(subject: Subject, declared: Declared, member?: string): Verdict {
  if (declared.isEmitted) {
    if (member === undefined || !isEnum(declared)) return PRESENT;
    const half = declared.members.get(member)?.node.parent;
    return half ? declaredHalfVerdict(subject, declared, half, member) : PRESENT;
  }
  const verdict = memo(ambientVerdicts(subject), declared, () => {
    const verdicts = declared.declarations.map((declaration) => ambientVerdict(subject, declared, declaration));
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
export function viewsOfUse(subject: Subject, { declared, root, names }: Reach): readonly View[] | undefined {
  const route = root.routeTo(names);
  return route && [viewOfImport(subject, route.specifier, route.names, typingsOf(declared))];
}

/** Whether the JavaScript behind some views has a value. With no views, the declarations alone decide. */
export function verdictOn(
  subject: Subject,
  declared: Declared,
  views: readonly View[] | undefined,
  member?: string,
): Verdict {
  const scanHit = views && scanHitIn(inside(views, member), { isLenient: !isEnum(declared) });
  if (scanHit) return { status: "present", files: [scanHit.file] };
  if (!declared.isPromised()) return NOT_PROMISED;
  return views
    ? presenceIn(subject, inside(views, member), isEnum(declared) ? undefined : mayBeFilledIn)
    : sourceVerdict(subject, declared, member);
}

/** Whether JavaScript that lacks a value is no more than a place for it. */
function mayBeFilledIn({ owner, depth, isUnset }: Reading): boolean {
  return (depth === 0 && isStub(owner)) || isUnset;
}

const useVerdicts = oncePer<RootBinding, Map<string, Verdict>>(() => new Map());

/** Whether the files that a build may load have a value. Builds that load the same files share the answer. */
function presenceUnder(subject: Subject, build: Build, reach: Reach, member?: string): Verdict {
  const { declared, root, names, isCalled } = reach;
  const specifier = root.routeTo(names)?.specifier;
  const loading = specifier
    ? [interopsOf(build, specifier), keyOfLoader(build.loader), build.isRunByNode]
    : [build.followsConfig];
  return memo(useVerdicts(root), [names, member, isCalled, build.isForTests, ...loading].join("\0"), () => {
    if (isEnum(declared) && isAddedByPlugin(subject, declared, member))
      return unknown("a plugin declares it, and may add it at runtime");
    const judged = subject.under(build);
    const views = viewsOfUse(judged, reach);
    const verdict = verdictOn(judged, declared, views, member);
    return (isCalled && views && verdict.status === "present" ? notCallable(judged, views) : undefined) ?? verdict;
  });
}

/** Whether a value, or one member of an enum, is there when code reads it under one build. */
export function existenceUnder(subject: Subject, whole: Build, reach: Reach, member?: string): Verdict {
  const { declared, root, names } = reach;
  const route = root.routeTo(names);
  const build = buildOfImport(whole, route?.specifier);
  // Reading each package again in a test runner's format would double the cost of an honest lint.
  const usual = build.isForTests ? presenceUnder(subject, subject.builds.possible, reach, member) : undefined;
  const found = usual && usual.status !== "absent" ? usual : presenceUnder(subject, build, reach, member);
  const mayBeUnseen = route && found.status !== "absent" && member === undefined;
  const verdict = (mayBeUnseen ? unseenByNode(subject.under(build), route, typingsOf(declared)) : undefined) ?? found;
  if (verdict.status !== "absent") return verdict;
  const name = route?.specifier.text ?? verdict.globalName;
  return name !== undefined && build.mayReplace(name)
    ? unknown(`a tool's config or a mock may replace ${name}`)
    : verdict;
}

/** The verdict on a value that a skim sees under every build. */
function presenceUnderAll(
  subject: Subject,
  { declared, root, names, isCalled }: Reach,
  member?: string,
): Verdict | undefined {
  const route = root.routeTo(names);
  if (!route || (isCalled && mayBeWrapper(route))) return undefined;
  const typings = typingsOf(declared);
  const path = member === undefined ? route.names : [...route.names, member];
  const scanHit = scanHitUnderAll(subject, route.specifier, { names: path, typings, isLenient: !isEnum(declared) });
  const isThere = scanHit && (member !== undefined || isLinkedUnderAll(subject, route, typings));
  return isThere ? { status: "present", files: [scanHit.file] } : undefined;
}

const verdictsByUsage = oncePer<Absent, Map<Usage | undefined, Absent>>(() => new Map());

/** Equal verdicts stay one object, since what is worked out for one is kept by it. */
function withUsage(verdict: Absent, usage: Usage | undefined): Absent {
  return memo(verdictsByUsage(verdict), usage, () => ({ ...verdict, usage }));
}

/**
 * Whether a value, or one member of an enum, is there when code reads it. It is absent if that is a fault of the file.
 * `mattersUnder` leaves out the builds under which nothing would miss it.
 */
export function existenceAtUse(
  subject: Subject,
  reach: Reach,
  member?: string,
  mattersUnder: (build: Build) => boolean = () => true,
): Verdict {
  const present = presenceUnderAll(subject, reach, member);
  if (present) return explained(reach.declared, present, member);
  let otherwise: Verdict | undefined;
  const fault = faultIn(subject, (build) => {
    const verdict = mattersUnder(build) ? existenceUnder(subject, build, reach, member) : undefined;
    if (verdict?.status === "absent") return verdict;
    otherwise ??= verdict;
    return undefined;
  });
  const verdict = fault ? withUsage(fault.failure, fault.usage) : (otherwise ?? NOT_READ);
  return explained(reach.declared, verdict, member);
}

/** Whether what one ambient declaration promises is there. */
export function existenceOfDeclaration(
  subject: Subject,
  declared: DeclaredEnum,
  declaration: ts.EnumDeclaration,
): Verdict {
  if (declared.isEmitted) {
    const own = [...declared.members.values()].filter(({ node }) => node.parent === declaration);
    const verdicts = own.map(({ name }) => declaredHalfVerdict(subject, declared, declaration, name));
    return explained(declared, verdicts.find(({ status }) => status !== "absent") ?? verdicts[0] ?? PRESENT);
  }
  return existenceOfAmbient(subject, declared, declaration);
}

/** Whether a value that only ambient declarations describe is there. */
export function existenceOfAmbient(subject: Subject, declared: Declared, declaration: ts.Declaration): Verdict {
  const isDescribed = placementOf(subject.compiler, declaration).kind === "described";
  return explained(
    declared,
    verdictOn(subject, declared, isDescribed ? viewsOfDeclaration(subject, declared, declaration) : undefined),
  );
}

import { whether } from "../../build/build.js";
import { type Variant, maySkipModules, variantsOf } from "../../build/variants.js";
import type { EnumUse } from "../../declared/uses.js";
import { isComponentFileName } from "../../disk/specifiers.js";
import { expectsUndefined } from "../../flow/undefined-tests.js";
import { memo, oncePer } from "../../memo.js";
import { importedFileOf } from "../../program/importers.js";
import { importAround } from "../../program/imports.js";
import { withWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import { inliningOf, usesIn } from "../../verdict/reads.js";
import type { Subject } from "../../verdict/subject.js";
import { cycleOf } from "./cycles.js";
import { entriesReaching } from "./entries.js";
import { graphOf, keepOrderFor, keepShapeFor } from "./graph.js";
import { reExportsOf } from "./import-needs.js";
import { originsOf } from "./origins.js";
import { type Runner, runnerOf, runnersStartedBy } from "./runners.js";
import { type Timeline, timelineOf } from "./timeline.js";

/** A read of an enum that runs before the enum is made, or before a barrel passes it on. */
export interface EarlyRead {
  readonly use: EnumUse;
  /** The file that declares the enum. */
  readonly home: string;
  /** The top-level code that runs the read. */
  readonly origin: ts.Node;
  /** The files from the entry point to that code. None if the enum is further down in the same file. */
  readonly chain?: readonly string[];
  /** Whether importing it from its own file would end the fault. */
  readonly isThroughBarrel?: boolean;
}

const startedAbove = oncePer<Subject, Map<ts.Node, ReadonlyMap<Runner, ts.Node>>>(() => new Map());

function originAbove(subject: Subject, read: ts.Node, declaration: ts.EnumDeclaration): ts.Node | undefined {
  const file = declaration.getSourceFile();
  const started = memo(startedAbove(subject), declaration, () =>
    runnersStartedBy(subject.compiler, file, declaration.pos),
  );
  if (started.size === 0 && read.pos >= declaration.pos) return undefined;
  const runner = runnerOf(read);
  if (runner === file) return read.pos < declaration.pos ? read : undefined;
  return runner && started.get(runner);
}

/** Whether some possible build writes the value in place of this read. */
function mayNeedNoObject(subject: Subject, use: EnumUse, isSameFile: boolean): boolean {
  const { build } = subject;
  if (inliningOf(subject, use) !== "never") return true;
  // esbuild does so for the members of a regular enum, in any file that it bundles.
  const inlinesMembers = build.mayBundleSources || (isSameFile && whether(build, "mayInlineWithinFile") !== "never");
  return inlinesMembers && use.role.kind === "member" && use.declared.members.has(use.role.member.name);
}

function barrelsOf({ compiler }: Subject, { root: { binding }, names }: EnumUse): readonly ts.ExportDeclaration[] {
  const statement = importAround(binding);
  if (!binding || !statement) return [];
  const name = ts.isImportSpecifier(binding) ? (binding.propertyName ?? binding.name).text : names[0];
  return name === undefined ? [] : reExportsOf(compiler, importedFileOf(compiler, statement.moduleSpecifier), name);
}

function readInCycle(
  subject: Subject,
  use: EnumUse,
  read: ts.Node,
  declaration: ts.EnumDeclaration,
): EarlyRead | undefined {
  const { build, compiler } = subject;
  const file = read.getSourceFile();
  const home = declaration.getSourceFile();
  const graph = graphOf(compiler, build);
  const cycle = cycleOf(graph, file.fileName);
  if (cycle.size > 1) keepShapeFor(graph, file);
  const runner = cycle.size > 1 ? runnerOf(read) : undefined;
  if (!runner || maySkipModules(build, file.fileName)) return undefined;
  const origins = runner === file ? [read] : originsOf(graph, cycle, runner);
  if (origins.length === 0) return undefined;
  keepOrderFor(graph, build, file);
  const barrels = barrelsOf(subject, use);
  for (const origin of origins.filter((one) => one.getSourceFile() !== home)) {
    const originFile = origin.getSourceFile();
    for (const entry of entriesReaching(graph, originFile.fileName)) {
      const timelineUnder = (variant: Variant): Timeline => timelineOf(graph, build, variant, entry);
      const isEarlyUnder = (variant: Variant): boolean => {
        const timeline = timelineUnder(variant);
        // In CommonJS a barrel has a name only once its own `require` has come back.
        const passedOn = barrels.filter((barrel) => !variant.isModule(barrel.getSourceFile().fileName));
        const ready = Math.max(
          timeline.timeOf(home, declaration.pos),
          ...passedOn.map((barrel) => timeline.timeOfImport(barrel)),
        );
        return timeline.timeOf(originFile, origin.pos) < ready;
      };
      const variants = variantsOf(build);
      if (!variants[0] || !variants.every(isEarlyUnder)) continue;
      // The origin may date from before an edit, such as one that overrides a method on the way.
      if (origin !== read && !runnersStartedBy(compiler, originFile).has(runner)) break;
      const chain = timelineUnder(variants[0]).chainTo(originFile.fileName);
      return {
        use,
        home: home.fileName,
        origin,
        chain,
        isThroughBarrel: barrels.length > 0 && !cycle.has(home.fileName),
      };
    }
  }
  return undefined;
}

function earlyReadOf(subject: Subject, use: EnumUse): EarlyRead | undefined {
  const { declared, role, root, names } = use;
  const [declaration] = declared.realDeclarations;
  // An export is a live binding, and an alias has been judged where it was made.
  if (!declaration || role.kind === "export" || use.isThroughAlias || root.isOnlyTyped) return undefined;
  const read = use.node;
  if (ts.findAncestor(declaration, ts.isFunctionLike) || root.routeTo(names)) return undefined;
  const home = declaration.getSourceFile();
  const isSameFile = home === read.getSourceFile();
  // A component's compiler reorders its script, and puts some of it off.
  if (isComponentFileName(subject.fileName)) return undefined;
  // A script's globals come in an order that no import shows, and a dynamic import comes later.
  if (!isSameFile && !root.binding) return undefined;
  if (
    mayNeedNoObject(subject, use, isSameFile) ||
    ts.isOptionalChain(withWrappers(read).parent) ||
    expectsUndefined(subject.compiler, read)
  )
    return undefined;
  const origin = isSameFile ? originAbove(subject, read, declaration) : undefined;
  return origin ? { use, home: home.fileName, origin } : readInCycle(subject, use, read, declaration);
}

export function earlyReadsIn(subject: Subject): EarlyRead[] {
  return usesIn(subject).flatMap((use) => earlyReadOf(subject, use) ?? []);
}

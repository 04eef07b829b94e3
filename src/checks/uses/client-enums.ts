// Under a framework with server components, the server gets a stub for each export of a client module.
import type { EnumUse } from "../../declared/uses.js";
import { directiveOf } from "../../graph/binding-uses.js";
import { bindingOf } from "../../graph/bindings.js";
import { loadTimeCodeOf } from "../../graph/load-time-code.js";
import { graphOf, type Import, type Module } from "../../graph/module-graph.js";
import { oncePer } from "../../memo.js";
import { type Compiler, oncePerProgram, ownFilesOf } from "../../program/compiler.js";
import { headOf } from "../../program/syntax.js";
import type { Builds } from "../../toolchains/builds/package-builds.js";
import { globTest } from "../../toolchains/packages/files.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { usesIn } from "../../verdict/reads.js";

/** A read, on the server, of a member of an enum that a client module exports. */
export interface ClientEnumRead {
  readonly use: EnumUse;
  readonly clientFile: string;
}

interface Sides {
  readonly isClientModule: (module: Module) => boolean;
  /** The modules that the server loads, and those that anything else may. */
  readonly server: ReadonlySet<Module>;
  readonly others: ReadonlySet<Module>;
}

function reachedFrom(starts: readonly Module[], follows: (one: Import, target: Module) => boolean): Set<Module> {
  const reached = new Set(starts);
  for (const { imports } of reached)
    for (const one of imports) if (one.target && follows(one, one.target)) reached.add(one.target);
  return reached;
}

const sidesOf = oncePer(({ compiler, pipelines }: Builds): Sides | undefined => {
  const pipeline = pipelines.find(({ run, build }) => run.tool.clientBoundary && build.usage);
  const boundary = pipeline?.run.tool.clientBoundary;
  if (!pipeline || !boundary) return undefined;
  const isClientModule = ({ tree }: Module): boolean => directiveOf(tree) === boundary.directive;
  const isServerRoute = globTest(pipeline.run.directory, boundary.serverRoutes);
  const entries = pipeline.entries().map((file) => graphOf(compiler).moduleOf(file));
  const starts = entries.filter((module) => isServerRoute(module.fileName) && !isClientModule(module));
  const server = reachedFrom(starts, ({ kind }, target) => kind === "static" && !isClientModule(target));
  const beyondServer = [...reachedFrom(entries, () => true)].filter((module) => !server.has(module));
  return { isClientModule, server, others: reachedFrom(beyondServer, () => true) };
});

const hasDirectives = oncePerProgram((compiler: Compiler): boolean => ownFilesOf(compiler).some(directiveOf));

export function clientEnumReadsIn(fileContext: FileContext): ClientEnumRead[] {
  const { compiler, file } = fileContext;
  if (!hasDirectives(compiler)) return [];
  return usesIn(fileContext).flatMap((use) => {
    const { declared, node, role, root } = use;
    const head = ts.isExpression(node) ? headOf(node) : undefined;
    const isOwnMember = role.kind === "member" && declared.regularDeclarations.length > 0;
    if (!isOwnMember || !head || !root.binding || use.isThroughAlias) return [];
    const module = graphOf(compiler).moduleOf(file.fileName);
    const binding = bindingOf(module, root.binding, declared.name);
    const passed = binding ? [...binding.links.map((link) => link.module), binding.home] : [];
    const sides = passed.some(({ tree }) => directiveOf(tree)) ? sidesOf(fileContext.builds) : undefined;
    const client = sides && passed.find(sides.isClientModule);
    if (!client || !sides.server.has(module)) return [];
    // In a module that both sides load, a function may be called only in the browser.
    const runsOnServer = !sides.others.has(module) || loadTimeCodeOf(file).reads.includes(head);
    return runsOnServer ? [{ use, clientFile: client.fileName }] : [];
  });
}

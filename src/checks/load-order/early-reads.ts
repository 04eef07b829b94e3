// Finds the reads in a file that run before their value is initialized. Both load-order rules start here.
import type { EnumUse } from "../../declared/uses.js";
import { isRecoveredFrom } from "../../flow/catches.js";
import { buildsOfFile, faultIn } from "../../graph/builds-of-file.js";
import { cycleOf } from "../../graph/cycles.js";
import { mayLookAhead } from "../../graph/declarations.js";
import type { Body } from "../../graph/load-time-code.js";
import { graphOf, type Module } from "../../graph/module-graph.js";
import { lazy, oncePer } from "../../memo.js";
import { headOf } from "../../program/syntax.js";
import { type Variant, variantsOf } from "../../toolchains/traits/variants.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { calledBodiesOf, type CallEdge, callGraphOf, topLevelCallsOf } from "./call-graph.js";
import { isSureToRun } from "./callees.js";
import { type EarlyReadFault, faultInCycle } from "./cycle-faults.js";
import { enumUseOf, outcomeUnderAll } from "./outcome.js";
import { isAbove, namesLocal, type Read, readsIn, type Trigger } from "./reads.js";

export interface EarlyRead extends EarlyReadFault {
  readonly read: Read;
  /** Set if the value is an enum. */
  readonly enumUse?: EnumUse;
}

/** A value that is declared below the code that reads it is missing from any entry point. */
function faultInFile(fileContext: FileContext, read: Read, trigger: Trigger): EarlyReadFault | undefined {
  if (!isAbove(trigger.node, read.binding.declaration)) return undefined;
  const outcome = faultIn(fileContext, (build) => outcomeUnderAll(fileContext, variantsOf(build), read))?.failure;
  if (outcome) return { trigger, outcome };
  const { builds, coverage, file, fileName } = fileContext;
  const failsUnder = (variant: Variant): boolean => outcomeUnderAll(fileContext, [variant], read) !== undefined;
  if (coverage && buildsOfFile(builds, fileName).flatMap(variantsOf).some(failsUnder)) {
    const line = file.getLineAndCharacterOfPosition(read.node.getStart()).line + 1;
    const doubt = { kind: "toolsDiffer" } as const;
    coverage.earlyReads.push({
      key: `${fileName}:${line}`,
      name: read.node.getText(),
      file: fileName,
      line,
      chain: [],
      doubt,
    });
  }
  return undefined;
}

function firstFault(fileContext: FileContext, read: Read, triggers: readonly ts.Node[]): EarlyReadFault | undefined {
  const { module, binding } = read;
  for (const node of triggers) {
    const trigger = { node, module: module.graph.moduleOf(node.getSourceFile().fileName) };
    const isWithinFile = trigger.module === module && binding.links.length === 0;
    // What a module's own code imports from outside its cycle has run to its end.
    const imported = binding.links[1]?.module ?? binding.home;
    if (!isWithinFile && trigger.module === module && !cycleOf(module).has(imported)) continue;
    const fault = isWithinFile ? faultInFile(fileContext, read, trigger) : faultInCycle(fileContext, read, trigger);
    if (fault) return fault;
  }
  return undefined;
}

/** Whether a call fails before it gets to its callee, which is itself read too early. */
function missesCallee(fileContext: FileContext, { node, caller }: CallEdge): boolean {
  const module = graphOf(fileContext.compiler).moduleOf(caller.getSourceFile().fileName);
  const callee = readsIn(module, caller).find(({ head }) => head === headOf(node.expression));
  const triggers = ts.isSourceFile(caller) ? [node] : topLevelCallsOf(callGraphOf(module), caller, () => true);
  return callee !== undefined && firstFault(fileContext, callee, triggers) !== undefined;
}

function earlyReadsInBody(fileContext: FileContext, module: Module, body: Body): EarlyRead[] {
  const { compiler } = fileContext;
  const callsThrough = (accepts: (call: CallEdge) => boolean): (() => readonly ts.Node[]) =>
    lazy(() => topLevelCallsOf(callGraphOf(module), body, accepts));
  const likelyCalls = callsThrough(() => true);
  const sureCalls = callsThrough(
    (call) => isSureToRun(compiler, call.node, call.callee) && !missesCallee(fileContext, call),
  );
  const faultOf = (read: Read): EarlyReadFault | undefined => {
    if (body === module.tree) return firstFault(fileContext, read, [read.node]);
    // Making sure of a call is slow, so it is done only where a report is at stake.
    if (!firstFault(fileContext, read, likelyCalls()) || isRecoveredFrom(compiler, read.node)) return undefined;
    return firstFault(fileContext, read, sureCalls());
  };
  return readsIn(module, body).flatMap((read) => {
    const fault = faultOf(read);
    return fault && namesLocal(compiler, read) ? [{ ...fault, read, enumUse: enumUseOf(fileContext, read) }] : [];
  });
}

export const earlyReadsIn = oncePer((fileContext: FileContext): readonly EarlyRead[] => {
  const { file } = fileContext;
  if (file.isDeclarationFile) return [];
  const module = graphOf(fileContext.compiler).moduleOf(file.fileName);
  // A component's compiler reorders its script, and defers most of it.
  if (module.isComponent || module.tree !== file) return [];
  if (cycleOf(module).size === 1 && !mayLookAhead(file)) return [];
  return [file, ...calledBodiesOf(module)].flatMap((body) => earlyReadsInBody(fileContext, module, body));
});

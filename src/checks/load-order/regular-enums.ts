import type { DeclaredEnum } from "../../declared/enums.js";
import { cycleOf } from "../../graph/cycles.js";
import { loadTimeCodeOf } from "../../graph/load-time-code.js";
import { graphOf } from "../../graph/module-graph.js";
import type { Compiler } from "../../program/compiler.js";
import { referencesTo } from "../../program/references.js";
import { expressionOfName, headOf } from "../../program/syntax.js";
import type { ts } from "../../typescript.js";
import { calledBodiesOf } from "./call-graph.js";

/** Whether a const enum, whose members are inlined today, might be read before it is initialized once it is regular. */
export function mayBeReadEarlyIfRegular(compiler: Compiler, { declarations: [declaration] }: DeclaredEnum): boolean {
  if (!declaration) return false;
  return referencesTo(compiler, declaration).uses.some((use) => {
    const module = graphOf(compiler).moduleOf(use.getSourceFile().fileName);
    const head = headOf(expressionOfName(use) as ts.Expression);
    const isInOwnFile = module.tree === declaration.getSourceFile();
    if (!head || (!isInOwnFile && cycleOf(module).size === 1)) return false;
    const runsAtTopLevel = loadTimeCodeOf(module.tree).reads.includes(head);
    if (runsAtTopLevel) return !isInOwnFile || use.pos < declaration.pos;
    return calledBodiesOf(module).some((body) => loadTimeCodeOf(body).reads.includes(head));
  });
}

// A branch or an entry that another one hides, since their members have the same value.
import type { DeclaredMember, EnumValue } from "../../declared/enums.js";
import { memo } from "../../memo.js";
import { builtInName } from "../../program/callees.js";
import {
  equalityOf,
  hasOperator,
  isRepeatable,
  isSameExpression,
  withoutWrappers,
  withWrappers,
} from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { comparisonWithMember } from "./lone-members.js";
import { memberReadsIn } from "./members.js";
import { isAndOr } from "./truthiness.js";

/** A member that selects some code or some value, as one of several choices. */
interface Choice {
  readonly kind: "branch" | "entry";
  readonly node: ts.Node;
  readonly member: DeclaredMember;
  /** The `switch`, the first `if` or the list of entries. */
  readonly group: ts.Node;
  /** What the member is compared with, where that may differ between the choices. */
  readonly subject?: ts.Expression;
  /** Whether the member alone selects it. A further condition may leave it to a later choice. */
  readonly isSufficient: boolean;
  readonly outcome: () => readonly ts.Node[];
}

export interface Shadowing {
  readonly kind: Choice["kind"];
  readonly node: ts.Node;
  readonly member: DeclaredMember;
  readonly earlier: DeclaredMember;
}

type Placement = Omit<Choice, "member" | "node">;

function asCase({ parent: clause }: ts.Node): Placement | undefined {
  if (!ts.isCaseClause(clause)) return undefined;
  const outcome = (): readonly ts.Node[] =>
    clause.parent.clauses.find(({ pos, statements }) => pos >= clause.pos && statements.length > 0)?.statements ?? [];
  return { kind: "branch", group: clause.parent, isSufficient: true, outcome };
}

/** In `if (a) return; if (b) …`, the second `if` is the `else` of the first. */
function earlyExitBefore({ parent, pos }: ts.Node): ts.Node | undefined {
  const previous = ts.isBlock(parent) ? parent.statements.find(({ end }) => end === pos) : undefined;
  if (!previous || !ts.isIfStatement(previous) || previous.elseStatement) return undefined;
  const { thenStatement: branch } = previous;
  const last = ts.isBlock(branch) ? branch.statements.at(-1) : branch;
  return last && ts.isReturnStatement(last) ? previous : undefined;
}

function firstOfElseChain(branching: ts.Node): ts.Node {
  let first = branching;
  for (;;) {
    const inner = withWrappers(first);
    const { parent } = inner;
    const isElse = ts.isIfStatement(parent)
      ? parent.elseStatement === inner
      : ts.isConditionalExpression(parent) && parent.whenFalse === inner;
    const previous = isElse ? parent : earlyExitBefore(inner);
    if (!previous) return first;
    first = previous;
  }
}

function asElseIf(fileContext: FileContext, { parent }: ts.Node): Placement | undefined {
  const comparison = equalityOf(parent) ? comparisonWithMember(fileContext, parent) : undefined;
  if (!comparison || !isRepeatable(comparison.subject)) return undefined;
  let condition = withWrappers(parent);
  let isSufficient = true;
  for (; isAndOr(condition.parent); condition = withWrappers(condition.parent))
    isSufficient &&= hasOperator(condition.parent, ts.SyntaxKind.BarBarToken);
  const branching = condition.parent;
  const isChoosing =
    ts.isIfStatement(branching) || (ts.isConditionalExpression(branching) && branching.condition === condition);
  if (!isChoosing) return undefined;
  const outcome = (): ts.Node[] => [ts.isIfStatement(branching) ? branching.thenStatement : branching.whenTrue];
  return { kind: "branch", group: firstOfElseChain(branching), subject: comparison.subject, isSufficient, outcome };
}

function asMapEntry({ compiler }: FileContext, key: ts.Node): Placement | undefined {
  const entry = key.parent;
  if (!ts.isArrayLiteralExpression(entry) || entry.elements[0] !== key) return undefined;
  const entries = withWrappers(entry).parent;
  const creation = ts.isArrayLiteralExpression(entries) ? withWrappers(entries).parent : undefined;
  if (!creation || !ts.isNewExpression(creation) || builtInName(compiler, creation.expression) !== "Map")
    return undefined;
  return { kind: "entry", group: entries, isSufficient: true, outcome: () => entry.elements.slice(1) };
}

function hides(earlier: Choice, later: Choice): boolean {
  if (!earlier.isSufficient || earlier.member === later.member) return false;
  if (earlier.subject && later.subject && !isSameExpression(withoutWrappers(earlier.subject), later.subject))
    return false;
  // Cases that fall through together, or that do the same, lose nothing.
  const textOf = ({ outcome }: Choice): string =>
    outcome()
      .filter((node) => !ts.isBreakStatement(node))
      .map((node) => node.getText().replace(/;$/, ""))
      .join("\n");
  return textOf(earlier) !== textOf(later);
}

export function shadowingsIn(fileContext: FileContext): Shadowing[] {
  const groups = new Map<ts.Node, Map<EnumValue, Choice[]>>();
  for (const [node, member] of memberReadsIn(fileContext)) {
    const read = withWrappers(node);
    const placement = asCase(read) ?? asElseIf(fileContext, read) ?? asMapEntry(fileContext, read);
    if (!placement || member.value === undefined) continue;
    const byValue = memo(groups, placement.group, () => new Map<EnumValue, Choice[]>());
    memo(byValue, member.value, () => []).push({ ...placement, node, member });
  }
  return [...groups.values()]
    .flatMap((byValue) => [...byValue.values()])
    .flatMap((choices) =>
      choices.flatMap((later) => {
        const earlier = choices.find((other) => other.node.pos < later.node.pos && hides(other, later));
        return earlier ? [{ kind: later.kind, node: later.node, member: later.member, earlier: earlier.member }] : [];
      }),
    );
}

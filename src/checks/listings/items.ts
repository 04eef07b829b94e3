import { conditionsOf, isTest } from "../../flow/conditions.js";
import { Flow } from "../../flow/follow.js";
import { type Place, movedTo } from "../../flow/places.js";
import { calleeOf } from "../../program/callees.js";
import { equalityOf, hasOperator, isNegation, withoutWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import type { Fate, Inquiry } from "./listing.js";

const Kind = ts.SyntaxKind;

/**
 * What a value has to do with the item. A test of the item itself, or of whether it is a given one, treats
 * names and numbers alike. A test of anything else that is made from it may tell them apart.
 */
export type Relation = "derived" | "isNotOne" | "isOne" | "itself";

/** What code does with each item of a list. */
export interface Handling {
  separates: boolean;
  isLost: boolean;
  /** Whether some use is one that extra items do not spoil, and whether some use is not. */
  hasHarmlessUse: boolean;
  hasOtherUse: boolean;
  isRendered: boolean;
  readonly returned: Set<Relation>;
  /** The lists that it is pushed onto. */
  readonly pushedOnto: ts.Expression[];
}

const BITWISE = [Kind.BarToken, Kind.BarEqualsToken];

function methodCalledBy(node: ts.Node): ts.PropertyAccessExpression | undefined {
  return ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) ? node.expression : undefined;
}

/** Whether a node goes into a table that is filled key by key, and so is only looked things up in. */
function fillsTable(node: ts.Node): boolean {
  const isEntry = (outer: ts.Node): boolean | "quit" => {
    if (ts.isBlock(outer) || ts.isFunctionLike(outer)) return "quit";
    if (ts.isPropertyAssignment(outer)) return ts.isComputedPropertyName(outer.name);
    if (hasOperator(outer, Kind.EqualsToken, Kind.QuestionQuestionEqualsToken))
      return ts.isElementAccessExpression(withoutWrappers(outer.left));
    return /^(?:set|defineProperty)$/.test(methodCalledBy(outer)?.name.text ?? "");
  };
  return ts.findAncestor(node, isEntry) !== undefined;
}

class ItemJudge {
  readonly handling: Handling = {
    separates: false,
    isLost: false,
    hasHarmlessUse: false,
    hasOtherUse: false,
    isRendered: false,
    returned: new Set(),
    pushedOnto: [],
  };
  readonly flows: Record<Relation, Flow>;
  /** Tests of whether the item is a given one. */
  readonly #comparisons = new Set<ts.Node>();
  readonly #effects: ts.Node[] = [];

  constructor(
    private readonly inquiry: Inquiry,
    private readonly ignores: (node: ts.Node) => boolean,
  ) {
    const { compiler } = inquiry;
    this.flows = {
      itself: new Flow(compiler),
      derived: new Flow(compiler),
      isOne: new Flow(compiler),
      isNotOne: new Flow(compiler),
    };
  }

  judge(): Handling {
    const flows = Object.entries(this.flows) as [Relation, Flow][];
    // Judging a use may start the flow of another relation.
    while (flows.some(([, { uses }]) => uses.length > 0)) {
      for (const [relation, { uses }] of flows)
        for (const use of uses.splice(0)) if (!this.ignores(use.node)) this.#judgeUse(use, relation);
    }
    const { handling } = this;
    for (const [relation, { isLost, returns }] of flows) {
      handling.isLost ||= isLost;
      const unconditional = returns.filter(({ node }) => !this.#isForOneItem(node));
      if (unconditional.length > 0) handling.returned.add(relation);
    }
    handling.hasOtherUse = this.#effects.some((node) => !this.#isForOneItem(node));
    return handling;
  }

  /** Whether code runs only for the item that was searched for. */
  #isForOneItem(node: ts.Node): boolean {
    return (
      this.#comparisons.size > 0 &&
      conditionsOf(this.inquiry.compiler, node).some(
        ([test, outcome]) => this.#comparisons.has(test) && equalityOf(test) === outcome,
      )
    );
  }

  #continue(use: Place, relation: Relation): void {
    const { parent } = use.node;
    const whole = ts.isTemplateSpan(parent) || ts.isSpreadElement(parent) ? parent.parent : parent;
    this.flows[relation].fromExpression(movedTo(use, whole));
  }

  #judgeUse(use: Place, relation: Relation): void {
    const { node } = use;
    const { parent } = node;
    const { handling } = this;
    const equality = equalityOf(parent);
    if (isTest(node)) handling.separates ||= relation === "derived";
    else if (ts.isSwitchStatement(parent) || ts.isCaseClause(parent)) handling.separates = true;
    else if (isNegation(parent)) this.#continue(use, NEGATED[relation]);
    else if (equality !== undefined && relation === "itself") {
      this.#comparisons.add(parent);
      handling.hasHarmlessUse = true;
      this.#continue(use, equality ? "isOne" : "isNotOne");
    } else if (fillsTable(node)) {
      handling.hasHarmlessUse = true;
      // What is made from it on the way into the table may still be tested.
      if (ts.isExpression(parent) && fillsTable(parent.parent)) this.#continue(use, "derived");
    } else if (hasOperator(parent, ...BITWISE)) handling.hasHarmlessUse = true;
    else if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) this.#judgeArgument(use, relation, parent);
    else if (ts.isElementAccessExpression(parent) && parent.argumentExpression === node) {
      const isOtherHalf = withoutWrappers(parent.expression).getText() === this.inquiry.listing.object;
      this.#continue(use, isOtherHalf ? relation : "derived");
    } else if (ts.isJsxExpression(parent)) {
      handling.isRendered ||= !this.#isForOneItem(node);
      this.#effects.push(node);
    } else if (ts.isVoidExpression(parent) || !(ts.isExpression(parent) || ts.isTemplateSpan(parent)))
      this.#effects.push(node);
    else this.#continue(use, "derived");
  }

  #judgeArgument(use: Place, relation: Relation, call: ts.CallExpression | ts.NewExpression): void {
    const method = methodCalledBy(call);
    // Every key of a listing passes this test.
    if (/hasOwn|^Boolean$/.test(call.expression.getText())) this.#continue(use, relation);
    else if (method && call.expression !== use.node && /^(?:add|push|unshift)$/.test(method.name.text)) {
      if (!this.#isForOneItem(call)) this.handling.pushedOnto.push(method.expression);
    } else {
      const isForEffects =
        ts.isExpressionStatement(call.parent) || ts.isArrowFunction(call.parent) || ts.isAwaitExpression(call.parent);
      const isHandedOn =
        isForEffects &&
        call.expression !== use.node &&
        calleeOf(this.inquiry.compiler, call.expression).kind === "unknown";
      this.handling.isLost ||= isHandedOn;
      this.#continue(use, "derived");
    }
  }
}

const NEGATED: Record<Relation, Relation> = {
  derived: "derived",
  itself: "isOne",
  isOne: "isNotOne",
  isNotOne: "isOne",
};

/** Judges what is done with an item. `start` says where it arrives. */
export function handlingOf(
  inquiry: Inquiry,
  start: (flows: Record<Relation, Flow>) => void,
  ignores: (node: ts.Node) => boolean = () => false,
): Handling {
  const judge = new ItemJudge(inquiry, ignores);
  start(judge.flows);
  return judge.judge();
}

/** What going through a list in this way means for it, leaving aside where the items are returned or pushed. */
export function fateOfIteration({ separates, isLost, hasHarmlessUse, hasOtherUse }: Handling): Fate {
  if (separates) return "separated";
  if (isLost) return "lost";
  return hasHarmlessUse && !hasOtherUse ? "harmless" : "misused";
}

import { LIMITS } from "../limits.js";
import { memo } from "../memo.js";
import {
  builtInName,
  calledBy,
  calleeOf,
  declarationsOfExpression,
  isInlineFunction,
  parametersOf,
} from "../program/callees.js";
import { type Compiler, isAmbient } from "../program/compiler.js";
import { isReadByUnseenTemplate, occurrencesIn, referencesTo } from "../program/references.js";
import {
  accessedKey,
  callOfMethod,
  expressionOfName,
  hasOperator,
  isAccess,
  isAssignedTo,
  isDeclaredName,
  isShortCircuit,
  isTest,
  isTypeCast,
  keyText,
  variableOfLoop,
  withoutWrappers,
  withWrappers,
} from "../program/syntax.js";
import { ts, tsutils } from "../typescript.js";
import { GIVES_ITEM, KEEPS_ITEMS, LIST_METHODS, type ListAction, VISITS_ITEMS } from "./list-methods.js";
import { type CallContext, entering, mayOpen, movedTo, type Place, unwrapped, wrapped } from "./places.js";

const Kind = ts.SyntaxKind;

/**
 * Follows a value forwards through variables, fields, getters, lists, returns, parameters and callbacks.
 * It does not know in which order code runs. What is done with the value is for its caller to judge.
 */
export class Flow {
  /** Where code does something with the value other than pass it on. The node's parent, or the pattern, does it. */
  readonly uses: Place[] = [];
  /** Where an object, a list or a function that holds the value goes to code that is not followed. */
  readonly escapes: Place[] = [];
  /** Where it is returned from a callback that was entered with no call. */
  readonly returns: Place[] = [];
  /** Where `stopsAt` ended its way. */
  readonly stops: Place[] = [];
  /** The types that it is cast to. */
  readonly casts: ts.TypeNode[] = [];
  /** Set if it gets to code that is not followed. */
  isLost = false;

  readonly #seen = new Map<ts.Node, Set<string>>();
  readonly #pending: Place[] = [];

  /** `stopsAt` ends the way at a place, which then counts as no use. */
  constructor(
    private readonly compiler: Compiler,
    private readonly stopsAt?: (place: Place) => boolean,
  ) {}

  #stopsAt(place: Place): boolean {
    return this.stopsAt?.(place) === true && this.stops.push(place) > 0;
  }

  #isNew({ node, layers, frames }: Place): boolean {
    if (this.#seen.size > LIMITS.flowPlaces || layers.length > LIMITS.flowLayers || frames.length > LIMITS.flowCalls) {
      this.isLost = true;
      return false;
    }
    const ways = memo(this.#seen, node, () => new Set<string>());
    const way = JSON.stringify([layers, frames.at(-1)?.call?.end]);
    return !ways.has(way) && ways.add(way).size > 0;
  }

  /** Follows what an expression gives, or what a declaration holds. */
  from(place: Place): this {
    return ts.isExpression(place.node) ? this.fromExpression(place) : this.fromDeclaration(place);
  }

  /** Follows what an expression gives. */
  fromExpression(place: Place): this {
    if (!this.#isNew(place) || this.#stopsAt(place)) return this;
    // A queue, since generated code can pass a value on further than the stack is deep.
    if (this.#pending.push(place) > 1) return this;
    for (const next of this.#pending) this.#step(next);
    this.#pending.length = 0;
    return this;
  }

  /** Follows what a variable, a parameter, a field or a function is given. `write` is the assignment's target. */
  fromDeclaration(place: Place, write?: ts.Node): this {
    if (this.#stopsAt(place)) return this;
    const declaration = place.node as ts.NamedDeclaration;
    const { name } = declaration;
    if (name && tsutils.isBindingPattern(name)) return this.#destructure(movedTo(place, name));
    const reads = referencesTo(this.compiler, declaration).uses.map(expressionOfName);
    const isDoubtful = place.isDoubtful || reads.some((read) => read !== write && isAssignedTo(read));
    for (const read of reads.filter((one) => !isAssignedTo(one))) {
      const next = { ...place, node: read, isDoubtful };
      const isDestructured = ts.isBindingElement(read.parent) && read.parent.initializer !== read;
      if (isDestructured && this.#isNew(next)) this.fromDeclaration(movedTo(next, read.parent));
      else if (!isDestructured && !isDeclaredName(read)) this.fromExpression(next);
    }
    if (!name || isReadByUnseenTemplate(this.compiler, declaration)) this.isLost = true;
    return this;
  }

  /** Follows what a function is given at a position. */
  fromArgument(place: Place, frame: CallContext & { code: ts.FunctionLikeDeclaration }, position: number): this {
    const parameters = parametersOf(frame.code);
    const rest = parameters.slice(0, position + 1).find(({ dotDotDotToken }) => dotDotDotToken);
    const parameter = parameters[position];
    const inside = entering(place, frame);
    if (rest) return this.fromDeclaration(wrapped(inside, rest, "item"));
    if (
      occurrencesIn(frame.code.getSourceFile(), "arguments").some(
        ({ pos }) => pos > frame.code.pos && pos < frame.code.end,
      )
    )
      this.isLost = true;
    return parameter ? this.fromDeclaration(movedTo(inside, parameter)) : this;
  }

  #destructure(place: Place): this {
    const pattern = place.node as ts.BindingPattern;
    const [layer] = place.layers;
    if (!layer) this.uses.push(place);
    else {
      for (const element of pattern.elements) {
        if (!ts.isBindingElement(element)) continue;
        const key = ts.isObjectBindingPattern(pattern) ? keyText(element.propertyName ?? element.name) : undefined;
        if (element.dotDotDotToken) this.fromDeclaration(movedTo(place, element));
        else if (mayOpen(layer, key)) this.fromDeclaration(unwrapped(place, element));
      }
    }
    return this;
  }

  /** Ends a trail. The value itself counts as used here; an object that only holds it counts as escaping. */
  #end(place: Place): void {
    if (place.layers.length === 0) this.uses.push(place);
    else if (!isTest(place.node) && !ts.isExpressionStatement(place.node.parent)) {
      this.escapes.push(place);
      this.isLost = true;
    }
  }

  #step(place: Place): void {
    const { node } = place;
    const { parent } = node;
    if (isTypeCast(parent) && place.layers.length === 0) this.casts.push(parent.type);
    if (isTest(node)) {
      this.#end(place);
      if (hasOperator(parent, Kind.BarBarToken, Kind.QuestionQuestionToken))
        this.fromExpression(movedTo(place, parent));
    } else if (passesOn(node)) this.fromExpression(movedTo(place, parent));
    else if ((parent as ts.VariableDeclaration).initializer === node) this.#initialize(place);
    else if (ts.isShorthandPropertyAssignment(parent))
      this.fromExpression(wrapped(place, parent.parent, { property: parent.name.text }));
    else if (ts.isArrayLiteralExpression(parent)) this.fromExpression(wrapped(place, parent, "item"));
    else if (ts.isBinaryExpression(parent) && parent.right === node && storesValue(parent)) this.#assign(place, parent);
    else if (ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent.body === node)) this.#return(place);
    else if (ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent)) this.#giveProp(place, parent.parent);
    else if (ts.isCallOrNewExpression(parent) && parent.expression !== node) this.#pass(place, parent);
    else if (place.layers.length > 0) this.#open(place);
    else this.#end(place);
  }

  #initialize(place: Place): void {
    const { parent } = place.node;
    if (ts.isPropertyAssignment(parent)) {
      const property = keyText(parent.name);
      this.fromExpression(wrapped(place, parent.parent, property === undefined ? "item" : { property }));
    } else if (ts.isForStatement(parent) || ts.isEnumMember(parent)) this.#end(place);
    else this.fromDeclaration(movedTo(place, parent));
  }

  #assign(place: Place, assignment: ts.BinaryExpression): void {
    const target = withoutWrappers(assignment.left);
    const own = declarationsOfExpression(this.compiler, target).filter((one) => !isAmbient(one));
    for (const declaration of own) this.fromDeclaration(movedTo(place, declaration), target);
    if (own.length === 0) this.isLost = true;
    if (!ts.isExpressionStatement(assignment.parent)) this.fromExpression(movedTo(place, assignment));
  }

  #return(place: Place): void {
    const code = ts.findAncestor(place.node.parent, ts.isFunctionLike);
    const frame = place.frames.at(-1);
    if (!code) return;
    if (frame?.code === code) {
      if (frame.call) this.fromExpression({ ...place, node: frame.call, frames: place.frames.slice(0, -1) });
      else this.returns.push(place);
    } else if (ts.isGetAccessorDeclaration(code)) this.fromDeclaration(movedTo(place, code));
    else if (isInlineFunction(code)) this.fromExpression(wrapped(place, code, "result"));
    else this.fromDeclaration(wrapped(place, code, "result"));
  }

  #giveProp(place: Place, attribute: ts.JsxAttribute): void {
    const element = attribute.parent.parent;
    const callee = calleeOf(this.compiler, calledBy(element));
    if (callee.kind !== "own" || ts.isConstructorDeclaration(callee.code)) this.#end(place);
    else
      this.fromArgument(
        wrapped(place, attribute, { property: attribute.name.getText() }),
        { code: callee.code, call: element },
        0,
      );
  }

  #pass(place: Place, call: ts.CallExpression | ts.NewExpression): void {
    const before = call.arguments?.filter(({ pos }) => pos < place.node.pos) ?? [];
    const callee = calleeOf(this.compiler, call.expression);
    const builtIn = callee.kind === "platform" ? builtInName(this.compiler, call.expression) : undefined;
    if (callee.kind === "own" && !before.some(ts.isSpreadElement))
      this.fromArgument(place, { code: callee.code, call }, before.length);
    else if (builtIn === "Object.freeze") this.fromExpression(movedTo(place, call));
    else if (builtIn === "Object.values" && mayOpen(place.layers[0], undefined))
      this.fromExpression(wrapped(unwrapped(place, call), call, "item"));
    else this.#end(place);
  }

  /** Follows the value out of what holds it. */
  #open(place: Place): void {
    const {
      node,
      layers: [layer],
    } = place;
    const { parent } = node;
    const variable = ts.isForOfStatement(parent) && layer === "item" ? variableOfLoop(parent) : undefined;
    const isCopied =
      ts.isSpreadAssignment(parent) || (ts.isSpreadElement(parent) && ts.isArrayLiteralExpression(parent.parent));
    if (variable) this.fromDeclaration(unwrapped(place, variable));
    else if (isCopied) this.fromExpression(movedTo(place, parent.parent));
    else if (ts.isCallExpression(parent) && layer === "result") this.fromExpression(unwrapped(place, parent));
    else if (!isAccess(parent) || parent.expression !== node) this.#end(place);
    else if (mayOpen(layer, accessedKey(parent))) {
      if (!isAssignedTo(parent)) this.fromExpression(unwrapped(place, parent));
    } else {
      const call = callOfMethod(parent);
      if (call && layer === "item") this.#callListMethod(place, call, LIST_METHODS.get(accessedKey(parent)));
      // A method may get at it through `this`.
      else if (call) this.isLost = true;
    }
  }

  #callListMethod(place: Place, call: ts.CallExpression, action: ListAction | undefined): void {
    const [callback] = call.arguments;
    const callee = callback && VISITS_ITEMS.has(action) ? calleeOf(this.compiler, callback) : undefined;
    if (callee?.kind === "own") this.fromArgument(unwrapped(place, call), { code: callee.code }, 0);
    if (KEEPS_ITEMS.has(action)) this.fromExpression(movedTo(place, call));
    else if (GIVES_ITEM.has(action)) this.fromExpression(unwrapped(place, call));
    else if (callee?.kind !== "own" || action === "maps" || action === "flattens") this.isLost = true;
  }
}

/** Whether an expression's parent may give just what it gives. */
function passesOn(node: ts.Node): boolean {
  const { parent } = node;
  if (withWrappers(node) !== node || ts.isAwaitExpression(parent) || ts.isConditionalExpression(parent)) return true;
  return (isShortCircuit(parent) || hasOperator(parent, Kind.CommaToken)) && parent.right === node;
}

function storesValue(node: ts.Node): boolean {
  return hasOperator(node, Kind.EqualsToken, Kind.QuestionQuestionEqualsToken, Kind.BarBarEqualsToken);
}

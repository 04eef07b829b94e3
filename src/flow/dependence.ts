import { constantValueOf } from "../declared/constants.js";
import { targetOf } from "../declared/symbols.js";
import { isInSamePackage } from "../disk/package-json.js";
import { isRelative } from "../disk/specifiers.js";
import { LIMITS } from "../limits.js";
import { memo } from "../memo.js";
import {
  builtInName,
  calleeOf,
  isDeclaredByCompiler,
  isGlobal,
  isInlineFunction,
  mentionsOf,
  parametersOf,
} from "../program/callees.js";
import { type Compiler, isAmbient, isForeign } from "../program/compiler.js";
import { importedBy } from "../program/importers.js";
import { referencesTo, symbolOfName } from "../program/references.js";
import {
  accessedKey,
  callOfMethod,
  equalityOf,
  expressionOfName,
  findAll,
  hasOperator,
  isAccess,
  isAssignedTo,
  isCallee,
  isConstant,
  isDeclaredName,
  isFunctionWithBody,
  isNegation,
  isNewObject,
  isNullish,
  isShortCircuit,
  keyText,
  onlyResultOf,
  withoutWrappers,
  withWrappers,
} from "../program/syntax.js";
import { ts, tsutils } from "../typescript.js";
import { conditionsOf } from "./conditions.js";
import {
  ABSENT,
  BEHAVIOUR,
  computed,
  computedFromAll,
  CONSTANT,
  CONTENTS,
  DATA,
  decidedByAny,
  ENUM_OBJECT,
  EXISTENCE,
  type Influence,
  isSettledByPackage,
  OTHER_INPUTS,
  PACKAGE_INFORMATION,
} from "./influence.js";
import { LIST_METHODS } from "./list-methods.js";

const Kind = ts.SyntaxKind;

/** Something that the types declare and that will not be there. */
export interface Missing {
  /** The names that lead nowhere, and the symbols that they stand for. */
  readonly names: ReadonlySet<string>;
  readonly symbols: ReadonlySet<ts.Symbol | undefined>;
  /** The file that declares it. */
  readonly typings: ts.SourceFile;
}

/** Evaluates the project's expressions backwards, to see whether they depend on the package that lacks a name. */
export class Dependence {
  readonly #results = new Map<ts.Node, Influence>();
  #depth = 0;

  /** `ignored` is an expression that is taken to tell nothing. */
  constructor(
    private readonly compiler: Compiler,
    private readonly missing: Missing,
    ignored?: ts.Node,
  ) {
    if (ignored) this.#results.set(ignored, CONSTANT);
  }

  hasMet(node: ts.Node): boolean {
    return this.#results.has(node);
  }

  /** For an expression, its value. For a declaration, what it holds. For a statement, what any of it may tell. */
  of(node: ts.Node): Influence {
    return memo(this.#results, node, () => {
      if (this.#results.size > LIMITS.guardSteps || this.#depth > LIMITS.guardDepth) return EXISTENCE;
      // A value that is computed from itself adds nothing.
      this.#results.set(node, CONSTANT);
      this.#depth++;
      const result = ts.isExpression(node) ? this.#ofExpression(withoutWrappers(node)) : this.#ofOther(node);
      this.#depth--;
      return result;
    });
  }

  #ofEach(nodes: readonly ts.Node[]): Influence[] {
    return nodes.map((node) => this.of(node));
  }

  #ofParts(node: ts.Node): Influence[] {
    const parts: ts.Node[] = [];
    ts.forEachChild(node, (child) => void parts.push(child));
    return this.#ofEach(parts.filter((part) => !ts.isTypeNode(part) && !isDeclaredName(part)));
  }

  #ofExpression(node: ts.Expression): Influence {
    if (isNullish(node)) return { ...CONSTANT, known: { value: node.kind === Kind.NullKeyword ? null : undefined } };
    if (tsutils.isBooleanLiteral(node)) return { ...CONSTANT, known: { value: node.kind === Kind.TrueKeyword } };
    if (ts.isStringLiteralLike(node)) return { ...CONSTANT, known: { value: node.text } };
    if (tsutils.isThisExpression(node)) return DATA;
    if (ts.isIdentifier(node)) return this.#ofSymbol(symbolOfName(this.compiler, node));
    if (isAccess(node)) return this.#ofAccess(node);
    if (isNegation(node)) return computed([this.of(node.operand)], (value) => !value);
    if (ts.isTypeOfExpression(node)) return computed([this.of(node.expression)], (value) => typeof value);
    if (ts.isBinaryExpression(node)) return this.#ofOperation(node);
    if (ts.isCallOrNewExpression(node)) return this.#ofCall(node);
    if (isInlineFunction(node)) return this.#ofResults(node);
    const hasAlternatives = ts.isConditionalExpression(node) || isNewObject(node) || ts.isJsxAttributes(node);
    return (hasAlternatives ? decidedByAny : computedFromAll)(this.#ofParts(node));
  }

  #ofOperation(node: ts.BinaryExpression): Influence {
    const [left, right] = [this.of(node.left), this.of(node.right)];
    const equality = equalityOf(node);
    const isLoose = hasOperator(node, Kind.EqualsEqualsToken, Kind.ExclamationEqualsToken);
    if (equality !== undefined)
      return computed([left, right], (one, other) => (isLoose ? one == other : one === other) === equality);
    if (hasOperator(node, Kind.InKeyword)) return this.#ofLookup(node.right, left) ?? computedFromAll([left, right]);
    if (!isShortCircuit(node)) return computedFromAll([left, right]);
    if (!left.known) return decidedByAny([left, right]);
    const { value } = left.known;
    const stops = hasOperator(node, Kind.QuestionQuestionToken)
      ? value !== undefined && value !== null
      : Boolean(value) === hasOperator(node, Kind.BarBarToken);
    return stops ? left : { ...decidedByAny([{ ...left }, { ...right }]), known: right.known };
  }

  /** What looking up a key tells, if the object's type promises the missing name, or that key from its package. */
  #ofLookup(object: ts.Expression, key: Influence): Influence | undefined {
    const { compiler, missing } = this;
    const name = key.known?.value;
    if (typeof name !== "string") {
      const mayFindIt = [...missing.names].some((one) => this.#isMissing(propertyOf(compiler, object, one)));
      return mayFindIt ? computedFromAll([CONTENTS, key]) : undefined;
    }
    const property = propertyOf(compiler, object, name);
    if (this.#isMissing(property)) return EXISTENCE;
    const isPromised = property && !(property.flags & ts.SymbolFlags.Optional);
    return isPromised && property.declarations?.some((one) => this.#isOfPackage(one)) ? BEHAVIOUR : undefined;
  }

  #isMissing(symbol: ts.Symbol | undefined): boolean {
    return symbol !== undefined && this.missing.symbols.has(symbol);
  }

  #ofAccess(node: ts.AccessExpression): Influence {
    const { compiler, missing } = this;
    const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
    const name = ts.isPropertyAccessExpression(node) ? node.name.text : constantValueOf(compiler, key)?.toString();
    const owner = this.of(node.expression);
    if (owner === ABSENT) return ABSENT;
    if (name === undefined)
      return this.#ofLookup(node.expression, this.of(key)) ?? computedFromAll([owner, this.of(key)]);
    const symbol = ts.isPropertyAccessExpression(node)
      ? symbolOfName(compiler, key)
      : propertyOf(compiler, node.expression, name);
    // Behind a cast, or on the global object, only the key shows what is read.
    if (symbol ? this.#isMissing(symbol) : missing.names.has(name)) return ABSENT;
    if (!symbol) return computedFromAll([owner]);
    const member = this.#ofSymbol(symbol);
    const own = symbol.declarations?.filter((declaration) => !isAmbient(declaration)) ?? [];
    const isEnumPart = (symbol.flags & (ts.SymbolFlags.Enum | ts.SymbolFlags.EnumMember)) !== 0;
    // Every instance has the same methods, so one that is read and not called tells about the package alone.
    const isMethodTest =
      (symbol.flags & ts.SymbolFlags.Method) !== 0 && !isCallee(node) && member.information > PACKAGE_INFORMATION.none;
    if (isEnumPart || isMethodTest || own.some((declaration) => !ts.isPropertySignature(declaration))) return member;
    return (own.length > 0 ? decidedByAny : computedFromAll)([owner, member]);
  }

  #ofSymbol(symbol: ts.Symbol | undefined): Influence {
    if (!symbol) return DATA;
    if (this.#isMissing(symbol)) return ABSENT;
    if (symbol.flags & ts.SymbolFlags.EnumMember) return CONSTANT;
    const results = (symbol.declarations ?? []).map((declaration) =>
      isAmbient(declaration) || ts.isSourceFile(declaration) || isForeign(this.compiler, declaration.getSourceFile())
        ? this.#ofOutside(symbol, declaration)
        : this.of(declaration),
    );
    const [only, ...others] = results;
    return only && others.length === 0 ? only : decidedByAny(results);
  }

  #isInstalled(declaration: ts.Declaration): boolean {
    return isForeign(this.compiler, declaration.getSourceFile()) && !isGlobal(this.compiler, declaration);
  }

  #isOfPackage(declaration: ts.Declaration): boolean {
    const [file, { typings }] = [declaration.getSourceFile(), this.missing];
    return file === typings || (this.#isInstalled(declaration) && isInSamePackage(file.fileName, typings.fileName));
  }

  /** What a dependency, a host or the platform declares. */
  #ofOutside({ flags, name }: ts.Symbol, declaration: ts.Declaration): Influence {
    const isOfPackage = this.#isOfPackage(declaration);
    if (this.missing.names.has(name) && flags & ts.SymbolFlags.Property) return EXISTENCE;
    if (flags & ts.SymbolFlags.Enum) return isOfPackage ? ENUM_OBJECT : CONSTANT;
    const isVariable = (flags & ts.SymbolFlags.Variable) !== 0 && !isCallable(this.compiler, declaration);
    // Packages are released in families, so the version of one may stand for that of another.
    if (isVariable && (isOfPackage || this.#isInstalled(declaration))) return CONTENTS;
    if (isOfPackage) return BEHAVIOUR;
    // A global such as `process` holds data. One that is also a type, such as `Math`, holds functions.
    return isVariable && !(flags & ts.SymbolFlags.Interface) ? DATA : CONSTANT;
  }

  #ofCall(call: ts.CallExpression | ts.NewExpression): Influence {
    const { compiler } = this;
    const [first] = call.arguments ?? [];
    if (first && builtInName(compiler, call.expression) === "Boolean") return computed([this.of(first)], Boolean);
    const specifier = importedBy(call);
    // A package that is loaded inline is most often asked for its version.
    if (specifier && ts.isStringLiteralLike(specifier) && !isRelative(specifier.text)) return CONTENTS;
    const callee = calleeOf(compiler, call.expression);
    if (callee.kind !== "own" || ts.isNewExpression(call)) return this.#ofOutsideCall(call);
    const result = onlyResultOf(callee.code);
    const body = result ? this.of(result) : this.#ofResults(callee.code);
    if (!first) return body.inputs === OTHER_INPUTS.data ? body : { ...body, inputs: OTHER_INPUTS.none };
    const given = computedFromAll(this.#ofEach(call.arguments));
    const needsArguments = body.inputs === OTHER_INPUTS.constantArgument || body.inputs === OTHER_INPUTS.argument;
    return decidedByAny([needsArguments ? { information: body.information, inputs: given.inputs } : body, given]);
  }

  #ofOutsideCall(call: ts.CallExpression | ts.NewExpression): Influence {
    const args = call.arguments ?? [];
    const given = args.map((one) =>
      ts.isObjectLiteralExpression(one) ? computedFromAll(this.#ofParts(one)) : this.of(one),
    );
    const objects = [...args, ...(isAccess(call.expression) ? [call.expression.expression] : [])];
    const asksForName = (key: Influence): boolean =>
      this.missing.names.has(key.known?.value as string) &&
      objects.some((object) => this.#ofLookup(object, key) === EXISTENCE);
    if (given.some(asksForName)) return EXISTENCE;
    const result = computedFromAll([this.of(call.expression), ...given]);
    // A call that has nothing to compute from, as `Date.now()`, or that fetches a record, reads the outside world.
    const hasNoInput =
      args.length === 0 && result.information === PACKAGE_INFORMATION.none && result.inputs === OTHER_INPUTS.none;
    const isFetch = result.information === PACKAGE_INFORMATION.behaviour && promisesObject(this.compiler, call);
    return hasNoInput || isFetch ? DATA : result;
  }

  /** A value, and the conditions under which it is given: a plain `true` tells as much as the test that led to it. */
  #ofGiven(value: ts.Node): Influence {
    const scope = ts.findAncestor(value.parent, ts.isFunctionLike);
    const tests = conditionsOf(this.compiler, value, scope).map(([test]) => test);
    const attempt = ts.findAncestor(value, (node) => (node === scope ? "quit" : ts.isTryStatement(node)));
    return decidedByAny(this.#ofEach([value, ...tests, ...(attempt ? [(attempt as ts.TryStatement).tryBlock] : [])]));
  }

  #ofResults({ body }: ts.FunctionLikeDeclaration): Influence {
    if (!body || !ts.isBlock(body)) return computedFromAll(this.#ofEach(body ? [body] : []));
    return decidedByAny(findAll(body, ts.isReturnStatement, ts.isFunctionLike).map((exit) => this.#ofGiven(exit)));
  }

  #ofOther(node: ts.Node): Influence {
    if (isFunctionWithBody(node)) return this.#ofResults(node);
    if (ts.isShorthandPropertyAssignment(node)) return this.of(node.name);
    if (ts.isClassLike(node) || ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node)) return CONSTANT;
    if (!tsutils.hasExpressionInitializer(node) && !ts.isPropertySignature(node))
      return decidedByAny(this.#ofParts(node));
    const writes =
      isConstant(node) && !isNewObject((node as ts.VariableDeclaration).initializer)
        ? []
        : referencesTo(this.compiler, node).uses.flatMap(storesAt);
    const initial = this.#ofInitialValue(node);
    const isFixed = writes.length === 0 && (ts.isVariableDeclaration(node) || ts.isBindingElement(node));
    return isFixed ? initial : decidedByAny([initial, ...writes.map((write) => this.#ofGiven(write))]);
  }

  #ofInitialValue(declaration: ts.Node): Influence {
    const { parent, initializer } = declaration as ts.VariableDeclaration;
    const defaults = this.#ofEach(initializer ? [initializer] : []);
    if (ts.isBindingElement(declaration)) {
      const isNamedLikeIt = this.missing.names.has(keyText(declaration.propertyName ?? declaration.name) ?? "");
      if (isNamedLikeIt && declaration.propertyName) return EXISTENCE;
      const owner = computedFromAll([this.#ofInitialValue(parent.parent)]);
      return isNamedLikeIt && owner.information > PACKAGE_INFORMATION.none && !initializer
        ? ABSENT
        : decidedByAny([owner, ...defaults]);
    }
    if (ts.isParameter(declaration)) return this.#ofParameter(declaration, defaults);
    if (tsutils.isForInOrOfStatement(parent.parent)) return computedFromAll([this.of(parent.parent.expression)]);
    if (ts.isCatchClause(parent) || (ts.isPropertyDeclaration(declaration) && !initializer)) return DATA;
    return defaults[0] ?? CONSTANT;
  }

  #ofParameter(parameter: ts.ParameterDeclaration, defaults: readonly Influence[]): Influence {
    const receiver = receiverOfCallback(this.compiler, parameter.parent);
    if (receiver) return computedFromAll([this.of(receiver)]);
    const given = this.#ofEach(argumentsFor(this.compiler, parameter));
    const pooled = decidedByAny([...given, ...defaults]);
    if (isSettledByPackage(pooled)) return pooled;
    const isAlwaysConstant = given.length > 0 && pooled.inputs <= OTHER_INPUTS.constantArgument;
    return {
      information: PACKAGE_INFORMATION.none,
      inputs: isAlwaysConstant ? OTHER_INPUTS.constantArgument : OTHER_INPUTS.argument,
    };
  }
}

function propertyOf(compiler: Compiler, object: ts.Expression, name: string): ts.Symbol | undefined {
  const { checker } = compiler;
  const property = checker.getPropertyOfType(checker.getTypeAtLocation(withoutWrappers(object)), name);
  return property && targetOf(compiler, property);
}

function promisesObject({ checker }: Compiler, call: ts.Expression): boolean {
  const type = checker.getTypeAtLocation(call);
  const isPromise = tsutils.isTypeReference(type) && checker.getPropertyOfType(type, "then") !== undefined;
  const [result] = isPromise ? checker.getTypeArguments(type) : [];
  return result !== undefined && tsutils.unionConstituents(result).some(tsutils.isObjectType);
}

function isCallable({ checker }: Compiler, declaration: ts.Declaration): boolean {
  return tsutils.getCallSignaturesOfType(checker.getTypeAtLocation(declaration)).length > 0;
}

/** The code that stores something through a reference: `name = …`, `name.key = …`, `{ name: … }` or `name.add(…)`. */
function storesAt(name: ts.Node): ts.Node[] {
  if (ts.isPropertyAssignment(name.parent) && name.parent.name === name) return [name.parent.initializer];
  const target = withWrappers(expressionOfName(name));
  const adds = isAccess(target.parent) && LIST_METHODS.get(accessedKey(target.parent)) === "adds";
  if (adds) return [...(callOfMethod(target.parent)?.arguments ?? [])];
  const written = [target, target.parent].find((node) => ts.isExpression(node) && isAssignedTo(node));
  const assignment = written && ts.findAncestor(written, ts.isBinaryExpression);
  return assignment ? [assignment.right] : [];
}

/** The list or the promise whose built-in method calls a callback, and so provides its arguments. */
function receiverOfCallback(compiler: Compiler, code: ts.Node): ts.Expression | undefined {
  const { parent } = withWrappers(code);
  const method = ts.isCallExpression(parent) ? parent.expression : undefined;
  return method && isAccess(method) && isDeclaredByCompiler(compiler, method) ? method.expression : undefined;
}

/** What the calls of a function pass for one of its parameters. */
function argumentsFor(compiler: Compiler, parameter: ts.ParameterDeclaration): ts.Node[] {
  const position = parametersOf(parameter.parent as ts.FunctionLikeDeclaration).indexOf(parameter);
  return mentionsOf(compiler, parameter.parent).flatMap((mention): readonly ts.Node[] => {
    const { parent } = withWrappers(mention);
    if (ts.isJsxOpeningLikeElement(parent)) return [parent.attributes];
    const isCall = ts.isCallOrNewExpression(parent) && isCallee(mention);
    if (!isCall) return [receiverOfCallback(compiler, mention) ?? []].flat();
    const args = parent.arguments ?? [];
    return parameter.dotDotDotToken || args.some(ts.isSpreadElement) ? args : args.slice(position, position + 1);
  });
}

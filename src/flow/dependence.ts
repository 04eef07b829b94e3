import { constantValueOf } from "../declared/constants.js";
import { targetOf } from "../declared/symbols.js";
import { isInSamePackage } from "../disk/manifest.js";
import { isRelative } from "../disk/specifiers.js";
import { memo } from "../memo.js";
import { builtInName, calleeOf, isGlobal, isInlineFunction, mentionsOf } from "../program/callees.js";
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
  isConstant,
  isDeclaredName,
  isFunctionWithBody,
  isNegation,
  isNewObject,
  isNullish,
  isShortCircuit,
  keyText,
  onlyResultOf,
  withWrappers,
  withoutWrappers,
} from "../program/syntax.js";
import { ts, tsutils } from "../typescript.js";
import { conditionsOf } from "./conditions.js";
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

/** How much a value may tell of a module: nothing, what its code does, or what it has, as its version does. */
export const TELLS = { nothing: 0, behaviour: 1, contents: 2 } as const;

/** What an expression gives in a run where something is missing. */
export interface Result {
  readonly tells: number;
  readonly known?: { readonly value: unknown };
}

const UNRELATED: Result = { tells: TELLS.nothing };
const ABSENT: Result = { tells: TELLS.contents, known: { value: undefined } };
/** An enum that is there. Only its contents can tell anything. */
const ENUM_OBJECT: Result = { tells: TELLS.nothing, known: { value: {} } };

/** Past this many steps for one missing thing, an expression may depend on anything. */
const MOST_STEPS = 50_000;
const DEEPEST = 200;

/** Some value that is made from these. */
function madeFrom(results: readonly Result[]): Result {
  const tellingOf = (result: Result): number => (result === ENUM_OBJECT ? TELLS.contents : result.tells);
  return { tells: results.reduce<number>((most, result) => Math.max(most, tellingOf(result)), TELLS.nothing) };
}

function computed(operands: readonly Result[], compute: (...values: unknown[]) => unknown): Result {
  const tells = Math.max(...operands.map((operand) => operand.tells));
  const values = operands.flatMap(({ known }) => known ?? []).map(({ value }) => value);
  return { tells, known: values.length === operands.length ? { value: compute(...values) } : undefined };
}

/** Evaluates the project's expressions backwards, as far as that shows whether they depend on a missing thing's module. */
export class Dependence {
  readonly #results = new Map<ts.Node, Result>();
  #depth = 0;

  /** `ignored` is an expression that is taken to tell nothing. */
  constructor(
    private readonly compiler: Compiler,
    private readonly missing: Missing,
    ignored?: ts.Node,
  ) {
    if (ignored) this.#results.set(ignored, UNRELATED);
  }

  hasMet(node: ts.Node): boolean {
    return this.#results.has(node);
  }

  /** For an expression, its value. For a declaration, what it holds. For a statement, what any of it may tell. */
  of(node: ts.Node): Result {
    return memo(this.#results, node, () => {
      if (this.#results.size > MOST_STEPS || this.#depth > DEEPEST) return { tells: TELLS.contents };
      // A value that is made from itself adds nothing.
      this.#results.set(node, UNRELATED);
      this.#depth++;
      const result = ts.isExpression(node) ? this.#ofExpression(withoutWrappers(node)) : this.#ofOther(node);
      this.#depth--;
      return result;
    });
  }

  #ofAll(nodes: readonly ts.Node[]): Result {
    return madeFrom(nodes.map((node) => this.of(node)));
  }

  #ofParts(node: ts.Node): Result {
    const parts: ts.Node[] = [];
    ts.forEachChild(node, (child) => void parts.push(child));
    return this.#ofAll(parts.filter((part) => !ts.isTypeNode(part) && !isDeclaredName(part)));
  }

  #ofExpression(node: ts.Expression): Result {
    if (isNullish(node)) return { ...UNRELATED, known: { value: node.kind === Kind.NullKeyword ? null : undefined } };
    if (tsutils.isBooleanLiteral(node)) return { ...UNRELATED, known: { value: node.kind === Kind.TrueKeyword } };
    if (ts.isStringLiteralLike(node))
      return { tells: this.missing.names.has(node.text) ? TELLS.contents : TELLS.nothing, known: { value: node.text } };
    if (ts.isIdentifier(node)) return this.#ofSymbol(symbolOfName(this.compiler, node));
    if (isAccess(node)) return this.#ofAccess(node);
    if (isNegation(node)) return computed([this.of(node.operand)], (value) => !value);
    if (ts.isTypeOfExpression(node)) return computed([this.of(node.expression)], (value) => typeof value);
    if (ts.isBinaryExpression(node)) return this.#ofOperation(node);
    if (ts.isCallExpression(node)) return this.#ofCall(node);
    return isInlineFunction(node) ? this.#ofResults(node) : this.#ofParts(node);
  }

  #ofOperation(node: ts.BinaryExpression): Result {
    const [left, right] = [this.of(node.left), this.of(node.right)];
    const equality = equalityOf(node);
    const isLoose = hasOperator(node, Kind.EqualsEqualsToken, Kind.ExclamationEqualsToken);
    if (equality !== undefined)
      return computed([left, right], (one, other) => (isLoose ? one == other : one === other) === equality);
    if (!isShortCircuit(node) || !left.known) return madeFrom([left, right]);
    const { value } = left.known;
    const stops = hasOperator(node, Kind.QuestionQuestionToken)
      ? value !== undefined && value !== null
      : Boolean(value) === hasOperator(node, Kind.BarBarToken);
    return stops ? left : { ...right, tells: Math.max(left.tells, right.tells) };
  }

  #ofAccess(node: ts.AccessExpression): Result {
    const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
    const name = ts.isPropertyAccessExpression(node) ? node.name.text : constantValueOf(this.compiler, key)?.toString();
    const symbol = name === undefined ? undefined : propertyAt(this.compiler, node, name);
    const owner = this.of(node.expression);
    if (this.missing.symbols.has(symbol) || owner === ABSENT) return ABSENT;
    if (symbol && symbol.flags & (ts.SymbolFlags.Enum | ts.SymbolFlags.EnumMember)) return this.#ofSymbol(symbol);
    const own = symbol?.declarations?.filter((declaration) => !isAmbient(declaration)) ?? [];
    // Behind a cast, or on the global object, only the key shows what is read.
    if (name !== undefined && this.missing.names.has(name) && !symbol) return ABSENT;
    if (own.some((declaration) => !ts.isPropertySignature(declaration))) return this.#ofSymbol(symbol);
    return madeFrom([owner, name === undefined ? this.of(key) : this.#ofSymbol(symbol)]);
  }

  #ofSymbol(symbol: ts.Symbol | undefined): Result {
    if (!symbol) return UNRELATED;
    if (this.missing.symbols.has(symbol)) return ABSENT;
    if (symbol.flags & ts.SymbolFlags.EnumMember) return UNRELATED;
    const results = (symbol.declarations ?? []).map((declaration) =>
      isAmbient(declaration) || ts.isSourceFile(declaration) || isForeign(this.compiler, declaration.getSourceFile())
        ? this.#ofOutside(symbol, declaration)
        : this.of(declaration),
    );
    const [only, ...others] = results;
    return only && others.length === 0 ? only : madeFrom(results);
  }

  /** What a dependency, a host or the platform declares. */
  #ofOutside({ flags, name }: ts.Symbol, declaration: ts.Declaration): Result {
    const { typings } = this.missing;
    const file = declaration.getSourceFile();
    if (this.missing.names.has(name) && flags & ts.SymbolFlags.Property) return { tells: TELLS.contents };
    const isInstalled = isForeign(this.compiler, file) && !isGlobal(this.compiler, declaration);
    const isOfModule = file === typings || (isInstalled && isInSamePackage(file.fileName, typings.fileName));
    if (flags & ts.SymbolFlags.Enum) return isOfModule ? ENUM_OBJECT : UNRELATED;
    const isConstantExport = (flags & ts.SymbolFlags.Variable) !== 0 && !isCallable(this.compiler, declaration);
    if (isConstantExport && (isInstalled || isOfModule)) return { tells: TELLS.contents };
    return isOfModule ? { tells: TELLS.behaviour } : UNRELATED;
  }

  #ofCall(call: ts.CallExpression): Result {
    const [first] = call.arguments;
    if (first && builtInName(this.compiler, call.expression) === "Boolean") return computed([this.of(first)], Boolean);
    const specifier = importedBy(call);
    // A package that is loaded on the spot is most often asked for its version.
    if (specifier && ts.isStringLiteralLike(specifier) && !isRelative(specifier.text)) return { tells: TELLS.contents };
    const callee = calleeOf(this.compiler, call.expression);
    if (callee.kind !== "own" || call.arguments.length > 0) return this.#ofParts(call);
    const result = onlyResultOf(callee.code);
    return result ? this.of(result) : this.#ofResults(callee.code);
  }

  /** A value, and the conditions under which it is given: a plain `true` tells as much as the test that led to it. */
  #ofGiven(value: ts.Node): Result {
    const scope = ts.findAncestor(value.parent, ts.isFunctionLike);
    const tests = conditionsOf(this.compiler, value, scope).map(([test]) => test);
    const attempt = ts.findAncestor(value, (node) => (node === scope ? "quit" : ts.isTryStatement(node)));
    return this.#ofAll([value, ...tests, ...(attempt ? [(attempt as ts.TryStatement).tryBlock] : [])]);
  }

  #ofResults({ body }: ts.FunctionLikeDeclaration): Result {
    if (!body || !ts.isBlock(body)) return this.#ofAll(body ? [body] : []);
    return madeFrom(findAll(body, ts.isReturnStatement, ts.isFunctionLike).map((exit) => this.#ofGiven(exit)));
  }

  #ofOther(node: ts.Node): Result {
    if (isFunctionWithBody(node)) return this.#ofResults(node);
    if (ts.isShorthandPropertyAssignment(node)) return this.of(node.name);
    if (ts.isClassLike(node) || ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node)) return UNRELATED;
    if (!tsutils.hasExpressionInitializer(node) && !ts.isPropertySignature(node)) return this.#ofParts(node);
    const writes =
      isConstant(node) && !isNewObject((node as ts.VariableDeclaration).initializer)
        ? []
        : referencesTo(this.compiler, node).uses.flatMap(storesAt);
    const initial = this.#ofInitialValue(node);
    const isFixed = writes.length === 0 && (ts.isVariableDeclaration(node) || ts.isBindingElement(node));
    return isFixed ? initial : madeFrom([initial, ...writes.map((write) => this.#ofGiven(write))]);
  }

  #ofInitialValue(declaration: ts.Node): Result {
    const { parent, initializer } = declaration as ts.VariableDeclaration;
    const given = initializer ? [initializer] : [];
    if (ts.isBindingElement(declaration)) {
      const key = keyText(declaration.propertyName ?? declaration.name);
      if (key !== undefined && this.missing.names.has(key) && declaration.propertyName)
        return { tells: TELLS.contents };
      const owner = this.#ofInitialValue(parent.parent);
      const isMissing = key !== undefined && this.missing.names.has(key) && madeFrom([owner]).tells > TELLS.nothing;
      return isMissing && !initializer ? ABSENT : madeFrom([owner, this.#ofAll(given)]);
    }
    if (ts.isParameter(declaration)) return this.#ofAll([...given, ...argumentsFor(this.compiler, declaration)]);
    if (tsutils.isForInOrOfStatement(parent.parent)) return this.#ofAll([parent.parent.expression]);
    return initializer ? this.of(initializer) : UNRELATED;
  }
}

function propertyAt(compiler: Compiler, access: ts.AccessExpression, name: string): ts.Symbol | undefined {
  if (ts.isPropertyAccessExpression(access)) return symbolOfName(compiler, access.name);
  const property = compiler.checker.getPropertyOfType(compiler.checker.getTypeAtLocation(access.expression), name);
  return property && targetOf(compiler, property);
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

/** What a parameter may be given: arguments of its function's calls, or for a callback, those of the call that takes it. */
function argumentsFor(compiler: Compiler, { parent: code }: ts.ParameterDeclaration): ts.Node[] {
  return mentionsOf(compiler, code).flatMap((mention) => {
    const { parent } = withWrappers(mention);
    if (ts.isJsxOpeningLikeElement(parent)) return [parent.attributes];
    if (!ts.isCallOrNewExpression(parent)) return [];
    return [parent.expression, ...(parent.arguments ?? [])].filter((part) => withoutWrappers(part) !== mention);
  });
}

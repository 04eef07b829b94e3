// Values that may decide whether code runs, though they are no condition on the way to it.
import { calleeOf } from "../program/callees.js";
import { type Compiler, hasModifier } from "../program/compiler.js";
import { findAll } from "../program/syntax.js";
import { ts, tsutils } from "../typescript.js";
import { callOf, checksIn } from "./conditions.js";
import { gatherFromEarlier } from "./earlier-statements.js";

/** Whether a member is a flag, or a function that gives one. */
function isPredicate({ checker }: Compiler, member: ts.Node): boolean {
  const name = ts.getNameOfDeclaration(member as ts.Declaration);
  if (!name) return false;
  const type = checker.getTypeAtLocation(name);
  const [signature] = tsutils.getCallSignaturesOfType(type);
  return tsutils.isTypeFlagSet(
    signature ? checker.getReturnTypeOfSignature(signature) : type,
    ts.TypeFlags.BooleanLike,
  );
}

/**
 * The values that are passed along with a function. The receiver may use one to decide whether to call it, as with `{
 * disabled, onClick }` or `skipIf(test)(name, run)`.
 */
export function valuesPassedWith(compiler: Compiler, value: ts.Node): ts.Node[] {
  const companions = compiler.markup?.attributesBeside(value) ?? [];
  for (let part = value; !tsutils.isBlockLike(part.parent) && !ts.isFunctionLike(part.parent); part = part.parent) {
    const { parent } = part;
    if (ts.isObjectLiteralExpression(parent) || ts.isJsxAttributes(parent)) companions.push(...parent.properties);
    if (!ts.isCallExpression(parent)) continue;
    if (parent.expression === part) break;
    companions.push(
      ...parent.arguments,
      ...(ts.isCallExpression(parent.expression) ? parent.expression.arguments : []),
    );
  }
  const mayDecide = (node: ts.Node): boolean =>
    findAll(node, ts.isFunctionLike).length === 0 || (ts.isObjectLiteralElement(node) && isPredicate(compiler, node));
  return companions.filter((one) => (one.end <= value.pos || one.pos >= value.end) && mayDecide(one));
}

/** The flags beside a method that is only called through a base class or an interface, which may ask them first. */
export function flagsBeside(compiler: Compiler, method: ts.Node): ts.Node[] {
  const { parent } = method;
  const members = ts.isClassLike(parent) && parent.heritageClauses ? parent.members : [];
  return members.filter((member) => member !== method && isPredicate(compiler, member));
}

/** The checks in the functions that a statement calls to give its variables their values. */
function checksOfInitializers(compiler: Compiler, statement: ts.Node): ts.Node[] {
  const variables = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  return variables.flatMap(({ initializer }) => {
    const call = callOf(initializer);
    const callee = call && calleeOf(compiler, call.expression);
    return callee?.kind === "own" ? checksIn(compiler, callee.code.body) : [];
  });
}

const checksFromEarlier = gatherFromEarlier(checksOfInitializers);

function decidersOn(compiler: Compiler, child: ts.Node): ts.Node[] {
  const { parent } = child;
  if (tsutils.isForInOrOfStatement(parent)) return child === parent.statement ? [parent.expression] : [];
  if (ts.isClassLike(parent) && ts.isMethodDeclaration(child) && !hasModifier(child, ts.SyntaxKind.StaticKeyword))
    return parent.members.filter(ts.isConstructorDeclaration).flatMap(({ body }) => checksIn(compiler, body));
  return checksFromEarlier(compiler, child);
}

/** The lists that loops around a node run over, and the checks of its class's constructor and of earlier calls. */
export function decidersOf(compiler: Compiler, node: ts.Node): ts.Node[] {
  const deciders: ts.Node[] = [];
  for (let child = node; !ts.isSourceFile(child); child = child.parent) deciders.push(...decidersOn(compiler, child));
  return deciders;
}

import { builtInName, isInlineFunction } from "../program/callees.js";
import type { Compiler } from "../program/compiler.js";
import { importedBy, inlineSpecifiersIn } from "../program/importers.js";
import { moduleOf } from "../program/imports.js";
import { readsOfLocal } from "../program/references.js";
import {
  accessedKey,
  callOfMethod,
  isAccess,
  isConstant,
  isTypeCast,
  withWrappers,
  withoutWrappers,
} from "../program/syntax.js";
import { ts, tsutils } from "../typescript.js";
import { cachedRoutes } from "./origins.js";
import { routeOfModule } from "./routes.js";
import type { Start } from "./starts.js";
import { moduleValue } from "./symbols.js";

/** Where the value of a promise arrives: an `await`, a parameter or an element of a pattern. */
function receiversOf(compiler: Compiler, promise: ts.Node, isAliased = false): ts.Node[] {
  const value = withWrappers(promise);
  const { parent } = value;
  if (ts.isAwaitExpression(parent)) return [parent];
  if (isAccess(parent) && accessedKey(parent) === "then") {
    const [callback] = callOfMethod(parent)?.arguments ?? [];
    return callback && isInlineFunction(callback) ? callback.parameters.slice(0, 1) : [];
  }
  if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) && isConstant(parent) && !isAliased)
    return readsOfLocal(compiler, parent.name).flatMap((read) => receiversOf(compiler, read, true));
  return ts.isArrayLiteralExpression(parent) ? receiversInAll(compiler, parent, value) : [];
}

/** The element of `const [a, b] = await Promise.all([…])` that one promise ends up in. */
function receiversInAll(
  compiler: Compiler,
  { parent, elements }: ts.ArrayLiteralExpression,
  promise: ts.Node,
): ts.Node[] {
  const isAll = ts.isCallExpression(parent) && builtInName(compiler, parent.expression) === "Promise.all";
  if (!isAll || elements.some(ts.isSpreadElement)) return [];
  return receiversOf(compiler, parent, true).flatMap((receiver) => {
    const { name } = (ts.isAwaitExpression(receiver) ? receiver.parent : receiver) as ts.NamedDeclaration;
    const position = elements.findIndex((element) => element === promise);
    return (name && ts.isArrayBindingPattern(name) ? name.elements[position] : undefined) ?? [];
  });
}

/** The call in `require("x") as typeof import("x")` or `const x: typeof import("x") = require("x")`. */
function requireTypedBy({ parent: typed, qualifier, isTypeOf }: ts.ImportTypeNode, specifier: string): ts.Node[] {
  const value = ts.isVariableDeclaration(typed) ? typed.initializer : isTypeCast(typed) ? typed : undefined;
  const required = value && isTypeOf && !qualifier ? importedBy(withoutWrappers(value)) : undefined;
  const isSame = required && ts.isStringLiteralLike(required) && required.text === specifier;
  return isSame && !tsutils.isImportExpression((required.parent as ts.CallExpression).expression)
    ? [withWrappers(required.parent)]
    : [];
}

/** Where the module arrives that a call loads. */
export function receiversOfLoad(compiler: Compiler, { parent, text }: ts.StringLiteralLike): ts.Node[] {
  if (ts.isImportTypeNode(parent.parent)) return requireTypedBy(parent.parent, text);
  if (!ts.isCallExpression(parent)) return [];
  return tsutils.isImportExpression(parent.expression) ? receiversOf(compiler, parent) : [parent];
}

/** The places where a module that is loaded by a call arrives. */
export function dynamicStartsIn(compiler: Compiler, file: ts.SourceFile): Start[] {
  return inlineSpecifiersIn(file).flatMap((specifier) => {
    const receivers = receiversOfLoad(compiler, specifier);
    // The compiler gives a `require` call a module only in JavaScript.
    const module = receivers.length > 0 ? moduleOf(compiler, specifier) : undefined;
    if (!module) return [];
    const root = { routeTo: cachedRoutes((names) => routeOfModule(compiler, specifier, names)) };
    const origin = { root, symbol: moduleValue(compiler, module) };
    return receivers.map((node) => ({ node, origin: () => origin }));
  });
}

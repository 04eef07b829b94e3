import { AST_NODE_TYPES as T, type ParserServices, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import type { Compiler } from "../program/compiler.js";
import { keyName, literalText, outermost, spelledPath, unwrap } from "../syntax/expressions.js";
import { ts } from "../typescript.js";
import { routeOfModule } from "./routes.js";
import { type Start, cachedRoutes, isRunTimeRead } from "./starts.js";
import { moduleValue } from "./symbols.js";

type Receiver = Pick<Start, "isPattern" | "node">;

/** Where the value of a promise arrives. */
function receiversOf(sourceCode: TSESLint.SourceCode, promise: TSESTree.Node, isAliased = false): Receiver[] {
  const value = outermost(promise);
  const { parent } = value;
  switch (parent?.type) {
    case T.AwaitExpression:
      return [{ node: parent }];
    case T.MemberExpression: {
      const isThen = keyName(parent.property, parent.computed) === "then" && parent.parent.type === T.CallExpression;
      const callback = isThen && "arguments" in parent.parent ? parent.parent.arguments[0] : undefined;
      return callback && "params" in callback && Array.isArray(callback.params)
        ? callback.params.slice(0, 1).map((node) => ({ node, isPattern: true }))
        : [];
    }
    case T.VariableDeclarator: {
      const variables =
        isAliased || parent.parent.kind !== "const" || parent.id.type !== T.Identifier
          ? []
          : sourceCode.getDeclaredVariables(parent);
      return variables
        .flatMap(({ references }) => references.filter(isRunTimeRead))
        .flatMap(({ identifier }) => receiversOf(sourceCode, identifier, true));
    }
    case T.ArrayExpression:
      return receiversInAll(sourceCode, parent, value);
    default:
      return [];
  }
}

/** The element of `const [a, b] = await Promise.all([…])` that one promise ends up in. */
function receiversInAll(
  sourceCode: TSESLint.SourceCode,
  { parent, elements }: TSESTree.ArrayExpression,
  promise: TSESTree.Node,
): Receiver[] {
  const isAll = parent.type === T.CallExpression && spelledPath(parent.callee)?.join(".") === "Promise.all";
  if (!isAll || elements.some((element) => element?.type === T.SpreadElement)) return [];
  return receiversOf(sourceCode, parent, true).flatMap(({ node, isPattern }) => {
    const pattern = isPattern || node.parent?.type !== T.VariableDeclarator ? node : node.parent.id;
    const element =
      pattern.type === T.ArrayPattern ? pattern.elements[elements.findIndex((one) => one === promise)] : undefined;
    return element ? [{ node: element, isPattern: true }] : [];
  });
}

/** The call in `require("x") as typeof import("x")` or `const x: typeof import("x") = require("x")`. */
function requireTypedBy({ parent: query }: TSESTree.Node, specifier: string): Receiver[] {
  const typed = query?.type === T.TSTypeQuery ? query.parent : undefined;
  const declarator = typed?.type === T.TSTypeAnnotation ? typed.parent.parent : undefined;
  const value = declarator?.type === T.VariableDeclarator ? declarator.init : typed;
  const call = value && unwrap(value);
  if (call?.type !== T.CallExpression || spelledPath(call.callee)?.join() !== "require" || !call.arguments[0])
    return [];
  return literalText(call.arguments[0]) === specifier ? [{ node: outermost(call) }] : [];
}

function specifierOf(node: ts.Node | undefined): ts.Node | undefined {
  if (node && ts.isImportTypeNode(node))
    return ts.isLiteralTypeNode(node.argument) && !node.qualifier ? node.argument.literal : undefined;
  return node && ts.isCallExpression(node) ? node.arguments[0] : undefined;
}

function isLoadingCall(node: TSESTree.Node): boolean {
  return node.type === T.ImportExpression || node.type === T.TSImportType || node.type === T.CallExpression;
}

function receiversOfLoad(sourceCode: TSESLint.SourceCode, node: TSESTree.Node, specifier: string): Receiver[] {
  if (node.type === T.CallExpression) return [{ node }];
  return node.type === T.ImportExpression ? receiversOf(sourceCode, node) : requireTypedBy(node, specifier);
}

/** The places where a module that is loaded by a call arrives. */
export function dynamicStartsIn(
  compiler: Compiler,
  { fileName }: ts.SourceFile,
  sourceCode: TSESLint.SourceCode,
  services: ParserServices,
): Start[] {
  // The compiler gives a `require` call a type only in JavaScript.
  const loads = /\.[cm]?jsx?$/.test(fileName) ? /\b(?:import|require)\s*\(/g : /\bimport\s*\(/g;
  // Searching the text costs less than a listener that every rule would have to add.
  return [...sourceCode.text.matchAll(loads)].flatMap(({ index }) => {
    const found = sourceCode.getNodeByRangeIndex(index);
    const node = found?.type === T.Identifier ? found.parent : found;
    if (!node || !isLoadingCall(node) || node.range[0] !== index) return [];
    const specifier = specifierOf(services.esTreeNodeToTSNodeMap.get(node));
    if (!specifier || !ts.isStringLiteralLike(specifier)) return [];
    const receivers = receiversOfLoad(sourceCode, node, specifier.text);
    const module = receivers.length > 0 ? compiler.checker.getSymbolAtLocation(specifier) : undefined;
    if (!module) return [];
    const root = { routeTo: cachedRoutes((names) => routeOfModule(compiler, specifier, names)) };
    return receivers.map((receiver) => ({ ...receiver, root, symbol: moduleValue(compiler, module) }));
  });
}

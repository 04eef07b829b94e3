import { ts } from "../typescript.js";
import { type Compiler, isAmbient, isForeign } from "./compiler.js";
import { referencesTo, symbolOfName } from "./references.js";
import { expressionOfName, isConstant, isDeclaredName, splitEntity, withoutWrappers, withWrappers } from "./syntax.js";

export type Call = ts.CallExpression | ts.Decorator | ts.JsxOpeningLikeElement | ts.NewExpression;

/** What a call runs. */
export type Callee =
  | { readonly kind: "own"; readonly code: ts.FunctionLikeDeclaration }
  /** A global or a part of the language, which knows nothing of the project's enums. */
  | { readonly kind: "platform" }
  | { readonly kind: "unknown" };

export function calledBy(call: Call): ts.Expression {
  return ts.isJsxOpeningLikeElement(call) ? (call.tagName as ts.Expression) : call.expression;
}

export function isInlineFunction(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

export function declarationsOfExpression(compiler: Compiler, expression: ts.Expression): readonly ts.Declaration[] {
  const node = withoutWrappers(expression);
  const name = ts.isPropertyAccessExpression(node) ? node.name : node;
  return ts.isIdentifier(name) || ts.isPrivateIdentifier(name)
    ? (symbolOfName(compiler, name)?.declarations ?? [])
    : [];
}

function codeOf(declaration: ts.Node): ts.FunctionLikeDeclaration | undefined {
  if (ts.isClassLike(declaration))
    return declaration.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  if (ts.isFunctionDeclaration(declaration) || ts.isMethodDeclaration(declaration))
    return declaration.body && declaration;
  const isFixed = ts.isVariableDeclaration(declaration) && isConstant(declaration);
  const hasValue = isFixed || ts.isPropertyDeclaration(declaration) || ts.isPropertyAssignment(declaration);
  const value = hasValue && declaration.initializer && withoutWrappers(declaration.initializer);
  return value && isInlineFunction(value) ? value : undefined;
}

export function isGlobal(compiler: Compiler, declaration: ts.Declaration): boolean {
  const file = declaration.getSourceFile();
  if (compiler.program.isSourceFileDefaultLibrary(file)) return true;
  const container = ts.findAncestor(declaration.parent, ts.isModuleDeclaration);
  if (container) return (container.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
  return isAmbient(declaration) && !(file.isDeclarationFile && ts.isExternalModule(file));
}

/**
 * Whether a call is of a built-in such as `Array.isArray`. Going by the owner's name saves the checker from computing
 * types.
 */
function isStaticOfLanguage({ checker, program }: Compiler, node: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression)) return false;
  const owner = checker.getSymbolAtLocation(node.expression);
  const file = owner && owner.flags & ts.SymbolFlags.Interface ? owner.valueDeclaration?.getSourceFile() : undefined;
  return file !== undefined && program.isSourceFileDefaultLibrary(file);
}

/** The code that runs when an expression is called. */
export function calleeOf(compiler: Compiler, expression: ts.Expression): Callee {
  const node = withoutWrappers(expression);
  if (isInlineFunction(node)) return { kind: "own", code: node };
  if (isStaticOfLanguage(compiler, node)) return { kind: "platform" };
  const declarations = declarationsOfExpression(compiler, node);
  const code = declarations.map(codeOf).find((found) => found !== undefined);
  if (code && !isForeign(compiler, code.getSourceFile())) return { kind: "own", code };
  const head = splitEntity(node)?.head;
  // A name that nothing declares can only be a global.
  const isUndeclared = head !== undefined && !compiler.checker.getSymbolAtLocation(head)?.declarations?.length;
  return { kind: isUndeclared || declarations.some((one) => isGlobal(compiler, one)) ? "platform" : "unknown" };
}

/** `Object.keys` for that expression, unless the project has an `Object` of its own there. */
export function builtInName(compiler: Compiler, expression: ts.Expression): string | undefined {
  const entity = splitEntity(expression);
  if (!entity) return undefined;
  const declarations = compiler.checker.getSymbolAtLocation(entity.head)?.declarations ?? [];
  const isBuiltIn = declarations.length === 0 || declarations.some((one) => isGlobal(compiler, one));
  return isBuiltIn ? [entity.head.text, ...entity.names].join(".") : undefined;
}

/** The declaration of the signature that a call uses. One that the compiler makes up has none. */
export function signatureOf({ checker }: Compiler, call: ts.CallExpression): ts.SignatureDeclaration | undefined {
  return checker.getResolvedSignature(call)?.getDeclaration();
}

export function parametersOf({ parameters }: ts.FunctionLikeDeclaration): readonly ts.ParameterDeclaration[] {
  return parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
}

/** Whether the compiler's own libraries declare what an expression names. */
export function isDeclaredByCompiler(compiler: Compiler, expression: ts.Expression): boolean {
  const isInLibrary = (one: ts.Node): boolean => compiler.program.isSourceFileDefaultLibrary(one.getSourceFile());
  return (
    declarationsOfExpression(compiler, expression).some(isInLibrary) ||
    builtInName(compiler, expression)?.startsWith("console.") === true
  );
}

/** The expressions that give a function or a class: the references to its name, or else the code itself. */
export function mentionsOf(compiler: Compiler, code: ts.Node): ts.Node[] {
  const holder = isInlineFunction(code) || ts.isClassExpression(code) ? withWrappers(code).parent : code;
  const declaration = ts.isConstructorDeclaration(holder) ? holder.parent : holder;
  const isNamed =
    holder === code ||
    ts.isVariableDeclaration(holder) ||
    ts.isPropertyDeclaration(holder) ||
    ts.isPropertyAssignment(holder);
  const uses = isNamed ? referencesTo(compiler, declaration as ts.Declaration).uses : [];
  const mentions = uses.filter((name) => !isDeclaredName(name)).map(expressionOfName);
  return isNamed ? mentions : [code];
}

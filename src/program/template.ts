import type { TSESTree } from "@typescript-eslint/utils";
import { oncePer } from "../memo.js";
import { ts } from "../typescript.js";
import { findAllMatching } from "./search.js";
import { expressionOfName, findAll, isDeclaredName, withoutWrappers } from "./syntax.js";
import { type Markup, Translation } from "./vue-template.js";

/** The template of a Vue component, as TypeScript. It is in no program, and sees the names of its script. */
export interface Template {
  readonly file: ts.SourceFile;
  readonly script: ts.SourceFile;
  /** The program's checker, made to answer for the template's nodes too. */
  readonly checker: ts.TypeChecker;
  /** Where a node stands in the component, unless the translation made it up. */
  rangeOf(node: ts.Node): TSESTree.Range | undefined;
}

/** A checker for the variables that a template declares itself. */
const checkerOfLocals = oncePer((file: ts.SourceFile): ts.TypeChecker => {
  const options = { noLib: true, noResolve: true, types: [] };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  return ts.createProgram([file.fileName], options, host).getTypeChecker();
});

/** The `T` of `defineProps<T>()`. */
const propsTypeIn = oncePer((script: ts.SourceFile): ts.TypeNode | undefined => {
  const calls = findAllMatching(script, /\bdefineProps\b/g, ts.isCallExpression);
  return calls.find(({ expression }) => expression.getText() === "defineProps")?.typeArguments?.[0];
});

function propNamed(checker: ts.TypeChecker, script: ts.SourceFile, name: string): ts.Symbol | undefined {
  const props = propsTypeIn(script);
  return props && checker.getPropertyOfType(checker.getTypeAtLocation(props), name);
}

/** A template reads the value of a ref, which Vue's types mark with a symbol. */
function withoutRef(checker: ts.TypeChecker, type: ts.Type): ts.Type {
  const value = checker.getPropertyOfType(type, "value");
  const isRef = value && checker.getPropertiesOfType(type).some(({ name }) => name.startsWith("__@RefSymbol"));
  return isRef ? checker.getTypeOfSymbol(value) : type;
}

/** For the item of a `v-for`, the list. Its translation is `(list).forEach((item) => …)`. */
function listOfLoopVariable(variable: ts.Node): ts.Expression | undefined {
  if (!ts.isParameter(variable) || variable.parent.parameters[0] !== variable) return undefined;
  const call = variable.parent.parent;
  const method = ts.isCallExpression(call) ? call.expression : undefined;
  return method && ts.isPropertyAccessExpression(method) && method.name.text === "forEach"
    ? method.expression
    : undefined;
}

function withTemplate(checker: ts.TypeChecker, file: ts.SourceFile, script: ts.SourceFile): ts.TypeChecker {
  const isInTemplate = (node: ts.Node | undefined): boolean => node?.getSourceFile() === file;
  const variables = findAll(file, ts.isIdentifier).filter(isDeclaredName);
  const lookUp = (name: ts.Identifier): ts.Symbol | undefined => {
    const mayBeLocal = variables.some(({ text }) => text === name.text);
    const local = mayBeLocal
      ? checkerOfLocals(file).resolveName(name.text, name, ts.SymbolFlags.Value, true)
      : undefined;
    const resolve = (excludesGlobals: boolean): ts.Symbol | undefined =>
      checker.resolveName(name.text, script, ts.SymbolFlags.Value, excludesGlobals);
    return local ?? resolve(true) ?? propNamed(checker, script, name.text) ?? resolve(false);
  };
  const symbolAt = (node: ts.Node): ts.Symbol | undefined => {
    const access = expressionOfName(node);
    if (!ts.isPropertyAccessExpression(access)) return ts.isIdentifier(node) ? lookUp(node) : undefined;
    const owner = checker.getNonNullableType(typeAt(access.expression));
    return checker.getPropertyOfType(owner, access.name.text);
  };
  const typeOf = (symbol: ts.Symbol | undefined): ts.Type => {
    const declaration = symbol?.valueDeclaration;
    if (symbol && !isInTemplate(declaration)) return checker.getTypeOfSymbol(symbol);
    const list = declaration && listOfLoopVariable(declaration);
    const listType = list && checker.getNonNullableType(typeAt(list));
    return (listType && checker.getIndexTypeOfType(listType, ts.IndexKind.Number)) ?? checker.getAnyType();
  };
  const typeAt = (node: ts.Node): ts.Type => {
    const inner = ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) ? withoutWrappers(node) : node;
    const type = typeOf(symbolAt(inner));
    return ts.isIdentifier(inner) ? withoutRef(checker, type) : type;
  };
  return {
    ...checker,
    getSymbolAtLocation: (node) => (isInTemplate(node) ? symbolAt(node) : checker.getSymbolAtLocation(node)),
    getShorthandAssignmentValueSymbol: (node) =>
      node && isInTemplate(node) && ts.isShorthandPropertyAssignment(node)
        ? lookUp(node.name)
        : checker.getShorthandAssignmentValueSymbol(node),
    getTypeAtLocation: (node) => (isInTemplate(node) ? typeAt(node) : checker.getTypeAtLocation(node)),
    getTypeOfSymbol: typeOf,
    getContextualType: (node) => (isInTemplate(node) ? undefined : checker.getContextualType(node)),
    getResolvedSignature: (call) => (isInTemplate(call) ? undefined : checker.getResolvedSignature(call)),
  };
}

interface Component {
  readonly text: string;
  readonly ast: object;
}

/** Only a template in HTML beside `<script setup>` can be read: any other gets its names from an instance. */
export function templateOf(program: ts.Program, script: ts.SourceFile, { text, ast }: Component): Template | undefined {
  const { templateBody } = ast as { templateBody?: Markup & { readonly parent: Markup } };
  const hasAttribute = ({ startTag }: Markup, name: string): boolean =>
    startTag?.attributes.some(({ key }) => key?.name === name) ?? false;
  const isConfigured = templateBody?.parent.children?.some((block) => hasAttribute(block, "setup"));
  if (!templateBody || !isConfigured || hasAttribute(templateBody, "lang")) return undefined;
  const checker = program.getTypeChecker();
  const isEnum = (name: string): boolean => checker.resolveName(name, script, ts.SymbolFlags.Enum, false) !== undefined;
  const translation = new Translation(text, isEnum, templateBody);
  const file = ts.createSourceFile(`${script.fileName}.ts`, translation.text, ts.ScriptTarget.Latest, true);
  const rangeOf = (node: ts.Node): TSESTree.Range | undefined => {
    const [from, to] = [node.getStart(), node.end];
    const mapping = translation.mappings.find(({ start, end }) => start <= from && to <= end);
    return mapping && [mapping.original[0] + from - mapping.start, mapping.original[1] + to - mapping.end];
  };
  return { file, script, checker: withTemplate(checker, file, script), rangeOf };
}

import type { TSESTree } from "@typescript-eslint/utils";
import { oncePer } from "../memo.js";
import { ts } from "../typescript.js";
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

function withTemplate(checker: ts.TypeChecker, file: ts.SourceFile, script: ts.SourceFile): ts.TypeChecker {
  const isInTemplate = (node: ts.Node | undefined): boolean => node?.getSourceFile() === file;
  const variables = findAll(file, ts.isIdentifier).filter(isDeclaredName);
  const lookUp = (name: ts.Identifier): ts.Symbol | undefined => {
    const mayBeLocal = variables.some(({ text }) => text === name.text);
    const local = mayBeLocal
      ? checkerOfLocals(file).resolveName(name.text, name, ts.SymbolFlags.Value, true)
      : undefined;
    return local ?? checker.resolveName(name.text, script, ts.SymbolFlags.Value, false);
  };
  const symbolAt = (node: ts.Node): ts.Symbol | undefined => {
    const access = expressionOfName(node);
    if (!ts.isPropertyAccessExpression(access)) return ts.isIdentifier(node) ? lookUp(node) : undefined;
    return checker.getPropertyOfType(typeAt(withoutWrappers(access.expression)), access.name.text);
  };
  const typeOf = (symbol: ts.Symbol | undefined): ts.Type =>
    !symbol || isInTemplate(symbol.valueDeclaration) ? checker.getAnyType() : checker.getTypeOfSymbol(symbol);
  const typeAt = (node: ts.Node): ts.Type => typeOf(symbolAt(node));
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

// Decorators that a framework's compiler turns into other code, so that their arguments do not run as they are written.
import path from "node:path";
import { tagsIn, withoutComments } from "../disk/markup.js";
import { textOrNothing } from "../disk/read.js";
import { oncePer } from "../memo.js";
import { importAround } from "../program/imports.js";
import { headOf, keyText, splitEntity } from "../program/syntax.js";
import { COMPILED_DECORATORS } from "../toolchains/table/options.js";
import { ts } from "../typescript.js";
import { declarationsIn } from "./declarations.js";

const namesModule = oncePer(({ text }: ts.SourceFile): boolean => text.includes(COMPILED_DECORATORS.module));

function isCompiled({ expression }: ts.Decorator): boolean {
  const head = headOf(ts.isCallExpression(expression) ? expression.expression : expression);
  const specifier = head && importAround(declarationsIn(head.getSourceFile()).get(head.text))?.moduleSpecifier;
  return specifier !== undefined && ts.isStringLiteral(specifier) && specifier.text === COMPILED_DECORATORS.module;
}

function compiledDecoratorOf(node: ts.Node): ts.Decorator | undefined {
  return ts.isClassDeclaration(node) ? ts.getDecorators(node)?.find(isCompiled) : undefined;
}

export function isInCompiledDecorator(node: ts.Node): boolean {
  const decorator = namesModule(node.getSourceFile()) ? ts.findAncestor(node, ts.isDecorator) : undefined;
  return decorator !== undefined && isCompiled(decorator);
}

/** The parameters of a file's constructors that the compiler injects by a type of some name. */
export function parametersInjectedAs(file: ts.SourceFile, typeName: string): ts.ParameterDeclaration[] {
  if (!namesModule(file)) return [];
  const members = file.statements
    .filter(ts.isClassDeclaration)
    .filter(compiledDecoratorOf)
    .flatMap((one) => [...one.members]);
  return members
    .filter(ts.isConstructorDeclaration)
    .flatMap(({ parameters }) => [...parameters])
    .filter(({ type }) => type && ts.isTypeReferenceNode(type) && splitEntity(type.typeName)?.head.text === typeName);
}

/** An option of the decorator of a class. */
function optionOf(component: ts.Node, option: string): ts.Expression | undefined {
  const call = compiledDecoratorOf(component)?.expression;
  const [options] = call && ts.isCallExpression(call) ? call.arguments : [];
  const properties = options && ts.isObjectLiteralExpression(options) ? options.properties : [];
  return [...properties].filter(ts.isPropertyAssignment).find(({ name }) => keyText(name) === option)?.initializer;
}

function textOfOption(component: ts.Node, option: string): string | undefined {
  const value = optionOf(component, option);
  return value && ts.isStringLiteralLike(value) ? value.text : undefined;
}

/** The file that holds a component's template, which may be its own. */
function templateFileOf(component: ts.Node): string | undefined {
  const { fileName } = component.getSourceFile();
  const named = textOfOption(component, COMPILED_DECORATORS.templateFileOption);
  if (named !== undefined) return path.resolve(path.dirname(fileName), named);
  return optionOf(component, COMPILED_DECORATORS.templateOption) && path.resolve(fileName);
}

/** The files that hold the templates of a file's components. */
export function templatesIn(file: ts.SourceFile | undefined): string[] {
  return file?.statements.flatMap((statement) => templateFileOf(statement) ?? []) ?? [];
}

/** Whether a component lists another, `declaration`, by this name, and its template is sure to need that at once. */
export function isNeededByTemplate(name: ts.Node, declaration: ts.Node | undefined): boolean {
  const { importsOption, tagOption, templateOption, deferMarkup } = COMPILED_DECORATORS;
  const component = ts.findAncestor(name, ts.isClassDeclaration);
  if (!component || !declaration || optionOf(component, importsOption) !== name.parent) return false;
  const file = templateFileOf(component);
  const template = textOfOption(component, templateOption) ?? (file && textOrNothing(file)) ?? "";
  const tags = tagsIn(withoutComments(template));
  const tag = textOfOption(declaration, tagOption);
  return tag !== undefined && tags.includes(tag) && !template.includes(deferMarkup);
}

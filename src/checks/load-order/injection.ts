// Whether something reads the decorator metadata of a constructor, in order to inject its arguments.
import { FreshCache } from "../../disk/fresh-cache.js";
import { type Package, packageOf } from "../../disk/package-json.js";
import { textOrNothing } from "../../disk/read.js";
import { isDecorated } from "../../graph/decorator-metadata.js";
import { declarationsOfExpression, mentionsOf } from "../../program/callees.js";
import { type Compiler, isForeign, oncePerProgram, ownFilesOf } from "../../program/compiler.js";
import { findAll } from "../../program/syntax.js";
import { filesLike } from "../../toolchains/packages/files.js";
import { ts } from "../../typescript.js";

/** The key under which the compiler stores the types of a constructor's parameters. */
const PARAMETER_TYPES = "design:paramtypes";

/** A compiler writes the key too, as the first argument of its helper. Code that mentions it elsewhere reads it. */
const READS_KEY = new RegExp(`(?<![._]metadata\\w*\\)?\\(\\s*)["'\`]${PARAMETER_TYPES}`);

const projectReadsTypes = oncePerProgram((compiler: Compiler): boolean => {
  const isKey = (node: ts.Node): boolean => ts.isStringLiteralLike(node) && node.text === PARAMETER_TYPES;
  return ownFilesOf(compiler).some((file) => file.text.includes(PARAMETER_TYPES) && findAll(file, isKey).length > 0);
});

const readers = new FreshCache<boolean>(1_000_000);

function packageReadsTypes({ directory }: Package): boolean {
  return readers.get(directory, () =>
    filesLike(directory, ["**/*.{js,cjs,mjs}"]).some((file) => {
      const text = textOrNothing(file) ?? "";
      return text.includes(PARAMETER_TYPES) && READS_KEY.test(text);
    }),
  );
}

/** Whether the package that a decorator comes from reads the types. */
function isFromContainer(compiler: Compiler, { expression }: ts.Decorator): boolean {
  const callee = ts.isCallExpression(expression) ? expression.expression : expression;
  const [declaration] = declarationsOfExpression(compiler, callee);
  const file = declaration?.getSourceFile();
  const owner = file && isForeign(compiler, file) ? packageOf(file.fileName) : undefined;
  return owner !== undefined && packageReadsTypes(owner);
}

/**
 * Whether a type in the metadata is all that says what to pass to a constructor: no code calls that, and the
 * parameter has no decorator to name its class in another way. Other metadata may well be read by nothing.
 */
export function isInjectedByType(compiler: Compiler, type: ts.Node): boolean {
  const parameter = ts.findAncestor(type, ts.isParameter);
  if (!parameter || !ts.isConstructorDeclaration(parameter.parent)) return false;
  if (isDecorated(parameter) || parameter.questionToken || parameter.initializer) return false;
  const owner = parameter.parent.parent;
  const isCalled = (mention: ts.Node): boolean =>
    ts.isExpressionWithTypeArguments(mention.parent) ||
    (ts.isNewExpression(mention.parent) && mention.parent.expression === mention);
  const hasContainer =
    projectReadsTypes(compiler) || (ts.getDecorators(owner)?.some((one) => isFromContainer(compiler, one)) ?? false);
  return hasContainer && !mentionsOf(compiler, owner).some(isCalled);
}

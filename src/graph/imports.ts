// What a file's syntax says that it imports.
import { importedBy, LOADING_WORDS, loadsByPattern, maySetOption, specifierOfStatement } from "../program/importers.js";
import { findAllMatching } from "../program/search.js";
import { isFunctionWithBody, onlyResultOf, withWrappers } from "../program/syntax.js";
import { ts } from "../typescript.js";
import { loadTimeCodeOf } from "./load-time-code.js";

export interface ImportSyntax {
  /** The statement or the call. */
  readonly node: ts.Node;
  readonly specifier: ts.Node;
  readonly kind:
    | "static"
    /** Runs where it stands. */
    | "require"
    /** May run at any time once the file's code has started, or never. */
    | "conditional"
    /** An `import()`, which loads after the file has. */
    | "dynamic"
    /** An `import()` in a function that escapes, such as a route's lazy page. It may run at any later time. */
    | "lazy";
  /** The file's code from here on runs after it, unless it is hoisted. */
  readonly position: number;
}

function staticImportOf(node: ts.Statement): ImportSyntax[] {
  const specifier = specifierOfStatement(node);
  if (!specifier) return [];
  const isRequire = ts.isImportEqualsDeclaration(node);
  const isTypeOnly = isRequire ? node.isTypeOnly : !importedBy(node);
  return isTypeOnly ? [] : [{ node, specifier, kind: isRequire ? "require" : "static", position: node.end }];
}

/** Whether a function that escapes starts by making a call: a thunk, or a method of an object such as a route. */
function startsPassedFunction(call: ts.CallExpression): boolean {
  const code = ts.findAncestor(call, isFunctionWithBody);
  if (!code || !loadTimeCodeOf(code).calls.includes(call)) return false;
  const { parent: holder } = withWrappers(code);
  if (ts.isPropertyAssignment(holder) || ts.isObjectLiteralExpression(holder)) return true;
  return ts.isCallExpression(holder) && holder.expression !== withWrappers(code) && onlyResultOf(code) !== undefined;
}

function importByCall(call: ts.CallExpression, isComponent: boolean): ImportSyntax[] {
  const file = call.getSourceFile();
  const [specifier] = call.arguments;
  const at = (kind: ImportSyntax["kind"], position = call.end): ImportSyntax[] =>
    specifier ? [{ node: call, specifier, kind, position }] : [];
  if (call.expression.kind === ts.SyntaxKind.ImportKeyword) return at(startsPassedFunction(call) ? "lazy" : "dynamic");
  if (loadsByPattern(call)) {
    const isEager =
      (call.expression as ts.PropertyAccessExpression).name.text !== "glob" || maySetOption(call, "eager");
    return isEager ? at("static", 0) : at("lazy");
  }
  if (!ts.isIdentifier(call.expression) || !importedBy(call)) return [];
  if (!isComponent && loadTimeCodeOf(file).calls.includes(call)) return at("require");
  return at("conditional", file.statements.find((statement) => !specifierOfStatement(statement))?.pos);
}

/** A file's imports that are not marked `type`, in the order in which they stand. */
export function importsIn(file: ts.SourceFile, isComponent: boolean): ImportSyntax[] {
  const imports = file.statements.flatMap(staticImportOf);
  const calls = findAllMatching(file, LOADING_WORDS, ts.isCallExpression);
  imports.push(...calls.flatMap((call) => importByCall(call, isComponent)));
  return imports.sort((left, right) => left.position - right.position);
}

import path from "node:path";
import { withoutExtension } from "../../disk/paths.js";
import { packageNameIn } from "../../disk/specifiers.js";
import { oncePer } from "../../memo.js";
import { importedBy } from "../../program/importers.js";
import { findAll, splitEntity } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import { TOOLCHAINS } from "../table/index.js";

/** A call that has a test runner replace a module. */
export interface Mock {
  readonly specifier: ts.StringLiteralLike;
  /** If not, the runner takes a file of mocks, or loads the real module to copy its shape. */
  readonly hasFactory: boolean;
}

const MOCK_CALLS = TOOLCHAINS.flatMap(({ tests }) => tests?.mockCalls ?? []);

/** The name under which a module exports what a file imports as another. */
function originalName(file: ts.SourceFile, local: string): string {
  const renamed = file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    return bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
  });
  return renamed.find(({ name }) => name.text === local)?.propertyName?.text ?? local;
}

function mockOf(call: ts.CallExpression): Mock[] {
  const callee = splitEntity(call.expression);
  const [first, factory] = call.arguments;
  const specifier = first && (importedBy(first) ?? first);
  if (!callee || !specifier || !ts.isStringLiteralLike(specifier)) return [];
  const name = [originalName(call.getSourceFile(), callee.head.text), ...callee.names].slice(-2).join(".");
  return MOCK_CALLS.includes(name) ? [{ specifier, hasFactory: factory !== undefined }] : [];
}

/** The modules that a file mocks. Under a renamed import, the call itself may lack the word. */
export const mocksIn = oncePer((file: ts.SourceFile): readonly Mock[] =>
  /mock/i.test(file.text) ? findAll(file, ts.isCallExpression).flatMap(mockOf) : [],
);

export function isMockedIn(file: ts.SourceFile, specifier: string): boolean {
  return mocksIn(file).some((mock) => mock.specifier.text === specifier);
}

/** Whether a file may mock what another file imports, which spells a path in its own way. */
export function mayBeMockedBy(file: ts.SourceFile, specifier: string): boolean {
  const nameOf = (text: string): string =>
    packageNameIn(text) === undefined ? path.basename(withoutExtension(text)) : text;
  return mocksIn(file).some((mock) => nameOf(mock.specifier.text) === nameOf(specifier));
}

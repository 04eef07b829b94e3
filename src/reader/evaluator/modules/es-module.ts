import type {
  ExportAllDeclaration,
  ExportNamedDeclaration,
  Identifier,
  ImportDeclaration,
  Literal,
  Node,
  Program,
} from "estree";
import { RequireFunction } from "../builtins/require.js";
import { join, mapOptions } from "../heap/join.js";
import { Scope } from "../heap/scope.js";
import { Cell, HeapObject, Lazy, optionsOf, unknownIn, UnknownValue, type Value } from "../heap/values.js";
import { blockNames, DEFAULT_BINDING, varNames } from "../interpreter/declarations.js";
import { hoistBody } from "../interpreter/functions.js";
import { Jumps } from "../interpreter/jumps.js";
import { executeAll } from "../interpreter/statements.js";
import { truthOf } from "../operations/operators.js";
import { getProperty } from "../operations/properties.js";
import { keysOf } from "../operations/sequences.js";
import type { EvaluatedModule } from "./module.js";

const MIXED_FORMAT = new UnknownValue("it imports as an ES module but may export as CommonJS");

function nameOf(node: Identifier | Literal): string {
  return node.type === "Identifier" ? node.name : String(node.value);
}

function importFrom(module: EvaluatedModule, source: Literal, key?: string): Lazy {
  const { modules } = module.world;
  const specifier = String(source.value);
  let loaded: { value: Value } | undefined;
  const load = (): Value => (loaded ??= { value: modules.request(module, specifier, "import") }).value;
  return new Lazy(load, () => modules.isAtHand(module, specifier), key);
}

/** What `import * as` gives for CommonJS exports. Node and bundlers differ on `default`, so it may be either. */
export function namespaceOfCommonJs({ world }: EvaluatedModule, exports: Value): Value {
  return mapOptions(exports, (one) => {
    if (one instanceof UnknownValue) return one;
    const namespace = new HeapObject(one instanceof HeapObject ? one : null);
    const { items, rest } = keysOf(world, one, { hidden: true });
    for (const key of items) {
      if (typeof key === "string")
        namespace.init(
          key,
          new Lazy(
            () => one,
            () => true,
            key,
          ),
          namespace.prototype !== null && (one as HeapObject).cell(key)?.enumerable,
        );
    }
    const isTranspiled = truthOf(getProperty(world, one, "__esModule")) !== false;
    namespace.init(
      "default",
      isTranspiled
        ? join(
            one,
            new Lazy(
              () => one,
              () => true,
              "default",
            ),
          )
        : one,
    );
    return Object.assign(namespace, { frozen: true, onlyGrows: true, open: rest && unknownIn(rest.value) });
  });
}

function declareImports(module: EvaluatedModule, { specifiers, source }: ImportDeclaration, scope: Scope): void {
  for (const specifier of specifiers) {
    let key: string | undefined;
    if (specifier.type === "ImportDefaultSpecifier") key = "default";
    if (specifier.type === "ImportSpecifier") key = nameOf(specifier.imported);
    scope.declare(specifier.local.name, importFrom(module, source, key));
  }
}

function namedExports(
  module: EvaluatedModule,
  { declaration, specifiers, source }: ExportNamedDeclaration,
  scope: Scope,
): [string, Cell | undefined][] {
  if (declaration)
    return [...varNames([declaration], true), ...blockNames([declaration])].map((name) => [name, scope.find(name)]);
  return specifiers.map(({ local, exported }) => [
    nameOf(exported),
    source ? new Cell(importFrom(module, source, nameOf(local))) : scope.find(nameOf(local)),
  ]);
}

function exportsOf(module: EvaluatedModule, node: Node, scope: Scope): [string, Cell | undefined][] {
  switch (node.type) {
    case "ExportNamedDeclaration":
      return namedExports(module, node, scope);
    case "ExportDefaultDeclaration":
      return [["default", scope.find(blockNames([node])[0] ?? DEFAULT_BINDING)]];
    case "ExportAllDeclaration":
      return node.exported ? [[nameOf(node.exported), new Cell(importFrom(module, node.source))]] : [];
    default:
      return [];
  }
}

/** Passes a module's names on to one that re-exports them all, and so on round any cycle. */
function spreadNames(from: Value, module: EvaluatedModule): void {
  const { namespace, world } = module;
  if (!namespace) return;
  const { items, rest } = keysOf(world, from, { inherited: true });
  const names = items
    .filter((name) => typeof name === "string")
    .filter((name) => name !== "default" && !namespace.cells.has(name));
  const opens = !namespace.open && rest && unknownIn(rest.value);
  if (opens) namespace.open = opens;
  for (const name of names)
    namespace.init(
      name,
      new Lazy(
        () => from,
        () => true,
        name,
      ),
    );
  if (opens || names.length > 0) for (const importer of module.starImporters) spreadNames(namespace, importer);
}

function loadDependency(
  module: EvaluatedModule,
  node: ExportAllDeclaration | ExportNamedDeclaration | ImportDeclaration,
): void {
  const { modules, isLazy } = module.world;
  if (!node.source) return;
  const specifier = String(node.source.value);
  const isStar = node.type === "ExportAllDeclaration" && !node.exported;
  const isForEffects = node.type === "ImportDeclaration" && node.specifiers.length === 0;
  const isSkipped = isForEffects ? isLazy && !modules.isAtHand(module, specifier) : module.canWait(specifier);
  if (isSkipped && !isStar) return;
  const namespace = modules.request(module, specifier, "import");
  if (!isStar) return;
  for (const one of optionsOf(namespace)) modules.withNamespace(one)?.starImporters.add(module);
  spreadNames(namespace, module);
}

/** Says whether the module may finish loading. */
export function runEsModule(module: EvaluatedModule, { body }: Program): boolean {
  const namespace = module.createNamespace();
  const scope = new Scope(undefined, { module, strict: true, receiver: new Cell(undefined) }, true);
  // Some bundlers let a module call `require`; Node and browsers do not.
  const outer = { require: join(new RequireFunction(module), undefined), [DEFAULT_BINDING]: undefined };
  for (const [name, value] of Object.entries(outer)) scope.declare(name, value);
  hoistBody(body, scope);
  for (const node of body) if (node.type === "ImportDeclaration") declareImports(module, node, scope);
  for (const [name, cell] of body.flatMap((node) => exportsOf(module, node, scope))) {
    if (cell) namespace.cells.set(name, cell);
  }
  if (!body.some(({ type }) => type.startsWith("Export")) && !module.file.endsWith(".mjs"))
    namespace.open = MIXED_FORMAT;
  for (const node of body) if ("source" in node) loadDependency(module, node);
  return executeAll(body, scope, new Jumps());
}

import { memo, oncePer } from "../memo.js";
import {
  type Write,
  importedBy,
  isFreshObject,
  lastName,
  loadsByPattern,
  probedBy,
  renameIn,
  wholesIn,
  writesIn,
} from "../program/code-facts.js";
import { type Compiler, ownFilesOf } from "../program/compiler.js";
import { ts } from "../typescript.js";

/** What the project's code does, by name alone. Built only when a report is at stake. */
export interface ProjectIndex {
  /** Properties and globals that it may assign. */
  readonly assigned: Set<string>;
  /** Objects that it may give any property. */
  readonly extended: Set<string>;
  /** Names that it tests for, as `typeof X` or `X?.y` do. */
  readonly probed: Set<string>;
  /** Names that it passes, spreads, lists or indexes as a whole. */
  readonly usedWhole: Set<string>;
  /** Names that it reads a property of. */
  readonly read: Set<string>;
  /** Whether it writes a key that it does not spell out, to an object that it did not just make. */
  writesComputedKeys: boolean;
  /** Whether it loads files that it does not name, by a computed specifier or a bundler's pattern. */
  loadsUnnamedFiles: boolean;
  /** The specifiers of its imports that may load something. */
  readonly imports: ts.StringLiteralLike[];
}

interface FileIndex extends ProjectIndex {
  /** Other names for things, from imports, exports and variables. */
  readonly renames: [alias: string, original: string][];
}

const NAME_SETS = ["assigned", "extended", "probed", "read", "usedWhole"] as const;
function emptyIndex(): ProjectIndex {
  return {
    assigned: new Set(),
    extended: new Set(),
    probed: new Set(),
    usedWhole: new Set(),
    read: new Set(),
    writesComputedKeys: false,
    loadsUnnamedFiles: false,
    imports: [],
  };
}

const indexOfFile = oncePer((file: ts.SourceFile): FileIndex => {
  const index: FileIndex = { ...emptyIndex(), renames: [] };
  const note = (set: Set<string>, name: string | undefined): void => {
    if (name !== undefined) set.add(name);
  };
  const writes: Write[] = [];
  const freshObjects = new Set<string | undefined>();
  // Not recursive: generated code can nest deeper than the stack.
  const pending: ts.Node[] = [file];
  for (const node of pending) {
    ts.forEachChild(node, (child) => void pending.push(child));
    const specifier = importedBy(node);
    if (specifier && ts.isStringLiteralLike(specifier)) index.imports.push(specifier);
    else if (specifier ?? loadsByPattern(node)) index.loadsUnnamedFiles = true;
    const probe = probedBy(node);
    if (probe) note(index.probed, ts.isStringLiteralLike(probe) ? probe.text : lastName(probe));
    for (const whole of wholesIn(node)) note(index.usedWhole, lastName(whole));
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
      note(index.read, lastName(node.expression));
    writes.push(...writesIn(node));
    const [alias, original] = renameIn(node) ?? [];
    if (alias !== undefined && original !== undefined) index.renames.push([alias, original]);
    if (isFreshObject(node)) freshObjects.add(node.name.getText());
  }
  for (const [owner, key, object] of writes) {
    if (freshObjects.has(owner)) continue;
    note(key === undefined ? index.extended : index.assigned, key ?? owner);
    if (key === undefined && object) index.writesComputedKeys = true;
  }
  return index;
});

const partsOf = oncePer((compiler: Compiler): FileIndex[] =>
  ownFilesOf(compiler)
    .filter((file) => !file.isDeclarationFile)
    .map(indexOfFile),
);

const originalsByAlias = oncePer((compiler: Compiler) => {
  const originals = new Map<string, string[]>();
  for (const { renames } of partsOf(compiler))
    for (const [alias, original] of renames) memo(originals, alias, () => []).push(original);
  return originals;
});

/** What is done to an alias is done to the original. A set visits what is added to it, so chains are followed. */
function addOriginals(compiler: Compiler, names: Set<string>): Set<string> {
  const originals = originalsByAlias(compiler);
  for (const name of names) for (const original of originals.get(name) ?? []) names.add(original);
  return names;
}

export const indexOfProject = oncePer((compiler: Compiler): ProjectIndex => {
  const index = emptyIndex();
  for (const part of partsOf(compiler)) {
    for (const set of NAME_SETS) for (const name of part[set]) index[set].add(name);
    index.writesComputedKeys ||= part.writesComputedKeys;
    index.loadsUnnamedFiles ||= part.loadsUnnamedFiles;
    for (const specifier of part.imports) index.imports.push(specifier);
  }
  for (const names of [index.extended, index.probed, index.read, index.usedWhole]) addOriginals(compiler, names);
  return index;
});

import { VALUES } from "../../declared/kinds.js";
import type { RootBinding } from "../../declared/origins.js";
import type { Route } from "../../declared/routes.js";
import type { Use } from "../../declared/uses.js";
import type { DeclaredValue } from "../../declared/values.js";
import { memo, oncePer } from "../../memo.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { isSureToExist, lacksOnlyHelpers } from "../../verdict/proof.js";
import { usesOf } from "../../verdict/reads.js";
import type { Phantom } from "./phantoms.js";

type ImportPath = readonly string[];
type ValueUse = Use<DeclaredValue>;

/** Where in a module a value really is. Both paths start from what the import gives. */
export interface OtherForm {
  readonly faulty: ImportPath;
  readonly working: ImportPath;
  /** The places at which the file spells the faulty path. */
  readonly sites: readonly [ValueUse, ...ValueUse[]];
  /** Whether `esModuleInterop` would make the faulty path work as well. */
  readonly lacksOnlyHelpers: boolean;
}

export function startsWith(path: ImportPath, start: ImportPath): boolean {
  return start.every((name, index) => path[index] === name);
}

function pathOf({ root, names }: ValueUse): ImportPath {
  return root.routeTo(names)?.names ?? [];
}

/**
 * The access paths at which an interop mistake may have put a value: with or without `default`, or under its declared
 * name.
 */
function pathsNear(faulty: ImportPath, { module }: Route, { declared }: ValueUse, isWrapper: boolean): ImportPath[] {
  const owner = faulty.slice(0, -1);
  const name = faulty.at(-1) ?? "default";
  if (owner.some((step) => step !== "default")) return [];
  const byName = (start: ImportPath): ImportPath => [...start, declared.name];
  if (isWrapper) return [[...faulty, "default"], byName(faulty)];
  if (name === "default") return [owner, byName(owner)];
  // Typings that name a single function may mean the module itself.
  const values = [...(module.exports?.values() ?? [])].filter(({ flags }) => flags & ts.SymbolFlags.Value);
  const isTheModule = values.length === 1 && values[0] === declared.symbol && isFunctionLike(declared);
  return [[...owner, "default", name], ...(isTheModule ? [[...owner, "default"], owner] : [])];
}

function isFunctionLike({ symbol }: DeclaredValue): boolean {
  return (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Function)) !== 0;
}

/** Whether a use finds what it needs at another path. */
function isServedAt(
  fileContext: FileContext,
  route: Route,
  names: ImportPath,
  { declared, role, isCalled }: ValueUse,
): boolean {
  const members = role.kind === "member" ? [role.member] : role.kind === "destructure" ? role.members : [];
  const isModule = declared.declarations.some(ts.isSourceFile);
  const needsFunction = isCalled || (members.length === 0 && isFunctionLike(declared));
  // Every module has a namespace object, so finding one proves nothing.
  if (names.length === 0 && role.kind === "value" && !needsFunction && !isModule) return false;
  return (
    isSureToExist(fileContext, { ...route, names }, needsFunction) &&
    members.every(({ name }) => isSureToExist(fileContext, { ...route, names: [...names, name] }, false))
  );
}

function findOtherForm(
  fileContext: FileContext,
  root: RootBinding,
  route: Route,
  faulty: ImportPath,
  isWrapper: boolean,
): OtherForm | undefined {
  const isAffected = (use: ValueUse): boolean =>
    isWrapper ? use.isCalled && pathOf(use).length === faulty.length : pathOf(use).length >= faulty.length;
  const uses = usesOf(fileContext, VALUES).filter(
    (use) => use.root === root && startsWith(pathOf(use), faulty) && isAffected(use),
  );
  // A variable that holds what is missing is fixed where it gets its value.
  const isSite = (use: ValueUse): boolean =>
    isWrapper || (pathOf(use).length === faulty.length && !(use.isThroughAlias && ts.isIdentifier(use.node)));
  const [site, ...others] = uses.filter(isSite);
  const servesAll = (path: ImportPath): boolean =>
    uses.every((use) => isServedAt(fileContext, route, [...path, ...pathOf(use).slice(faulty.length)], use));
  const working = site && pathsNear(faulty, route, site, isWrapper).find(servesAll);
  if (!site || !working) return undefined;
  const isForWhole = faulty.join() === "default" && working.length === 0;
  return {
    faulty,
    working,
    sites: [site, ...others],
    lacksOnlyHelpers: isForWhole && lacksOnlyHelpers(fileContext, route.specifier),
  };
}

const knownForms = oncePer<RootBinding, Map<string, OtherForm | undefined>>(() => new Map());

/** Another form of a missing value's import that works for all of its uses, under every build of the file. */
export function otherFormOf(fileContext: FileContext, { use, verdict }: Phantom<DeclaredValue>): OtherForm | undefined {
  const { root, names } = use;
  const route = root.routeTo(names);
  const isWrapper = verdict.cause === "notCallable";
  if (route?.specifier.getSourceFile() !== fileContext.file || (!isWrapper && verdict.cause !== "lacking"))
    return undefined;
  const faulty = route.names.slice(0, route.names.length - verdict.missingNames + 1);
  return memo(knownForms(root), [verdict.cause, ...faulty].join("\0"), () =>
    findOtherForm(fileContext, root, route, faulty, isWrapper),
  );
}

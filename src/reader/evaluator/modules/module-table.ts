import { isBuiltin } from "node:module";
import path from "node:path";
import { packageOf } from "../../../disk/package-json.js";
import { isRelative, isScriptFileName, packageNameIn } from "../../../disk/specifiers.js";
import { GaveUp, LIMITS } from "../../../limits.js";
import { memo } from "../../../memo.js";
import { candidatesFor } from "../../../resolve/candidates.js";
import { likelyFileFor } from "../../../resolve/likely-file.js";
import type { Format, ImportRequest, Loader } from "../../../resolve/loader.js";
import { mayLoadAnyOf } from "../../import-reach.js";
import { NEVER_LOADS } from "../../shape.js";
import { fromData } from "../builtins/data.js";
import { builtInModule } from "../builtins/globals.js";
import type { LoadedModules } from "../escape-analysis/escape-analysis.js";
import { escape } from "../heap/escape.js";
import { HostObject } from "../heap/host.js";
import { join, joinAll, mapOptions } from "../heap/join.js";
import { Accessor, Either, HeapObject, MISSING, optionsOf, UnknownValue, type Value } from "../heap/values.js";
import { getProperty } from "../operations/properties.js";
import { runCommonJs } from "./commonjs.js";
import { namespaceOfCommonJs, runEsModule } from "./es-module.js";
import { EvaluatedModule } from "./module.js";
import type { Process } from "./process.js";
import { isOtherLanguage, type Sources } from "./sources.js";

const COMPUTED_MODULE = new UnknownValue("its package loads a module whose name is computed");

/** Loads each module of a world once. */
export class ModuleTable implements LoadedModules {
  readonly #resolved = new Map<string, readonly string[]>();
  readonly #modules = new Map<string, EvaluatedModule>();
  readonly #openedPackages: Set<string>;
  /** The imports of other packages that were deferred. */
  readonly #deferredImports = new Map<string, Omit<ImportRequest, "format">>();
  /** Package folders in which code may run that we have not seen. */
  readonly #unseenCode = new Map<string | undefined, UnknownValue>();
  #depth = 0;

  constructor(
    private readonly world: Process,
    private readonly loader: Loader,
    private readonly sources: Sources,
    neededPackages: Iterable<string>,
  ) {
    this.#openedPackages = new Set(neededPackages);
  }

  get size(): number {
    return this.#modules.size;
  }

  at(location: string): EvaluatedModule | undefined {
    return [...this.#modules.values()].findLast(({ file, url }) => file === location || url === location);
  }

  withNamespace(namespace: Value): EvaluatedModule | undefined {
    if (!(namespace instanceof HeapObject)) return undefined;
    for (const module of this.#modules.values()) if (module.namespace === namespace) return module;
    return undefined;
  }

  /** Whether an import stays within the packages that are open already. */
  isAtHand(from: EvaluatedModule, specifier: string): boolean {
    const name = packageNameIn(specifier);
    if (
      name === undefined ||
      isBuiltin(specifier) ||
      this.#openedPackages.has(name) ||
      name === packageOf(from.file)?.name
    )
      return true;
    const directory = path.dirname(from.file);
    this.#deferredImports.set(`${directory}\0${specifier}`, { directory, specifier });
    return false;
  }

  /** The packages that were deferred and never loaded, though they import something that has a part in these objects. */
  packagesThatMayChange(exported: ReadonlySet<HeapObject>): string[] {
    const isExported = (value: Value): boolean =>
      optionsOf(value).some((one) => one instanceof HeapObject && exported.has(one));
    const hasPart = ({ namespace, record }: EvaluatedModule): boolean => {
      const exports = namespace ?? record.cells.get("exports")?.value;
      const members = optionsOf(exports).flatMap((one) => (one instanceof HeapObject ? [...one.cells.values()] : []));
      // A getter hides what it gives, so a module that has one may have a part.
      return isExported(exports) || members.some(({ value }) => isExported(value) || value instanceof Accessor);
    };
    const targets = new Set([...this.#modules.values()].filter(hasPart).map(({ file }) => file));
    return [...this.#deferredImports.values()].flatMap((request) => {
      const files = (["require", "import"] as const).flatMap(
        (format) => likelyFileFor({ ...request, format }, this.loader) ?? [],
      );
      const isLoaded = files.some((file) => this.#modules.has(file));
      return !isLoaded && mayLoadAnyOf(files, targets, this.loader) ? (packageNameIn(request.specifier) ?? []) : [];
    });
  }

  /** What `require` or `import` of a specifier gives. */
  request(from: EvaluatedModule, specifiers: Value, format: Format): Value {
    const requestOne = (specifier: Value): Value => {
      if (typeof specifier === "string") return this.#requestByName(from, specifier, format);
      this.mayRunUnseenCode(from, COMPUTED_MODULE);
      return COMPUTED_MODULE;
    };
    if (!(specifiers instanceof Either)) return requestOne(specifiers);
    return mapOptions(specifiers, (specifier) => this.world.branches.maybe(() => requestOne(specifier)));
  }

  #requestByName(from: EvaluatedModule, specifier: string, format: Format): Value {
    if (isBuiltin(specifier)) {
      const exports = builtInModule(specifier);
      return format === "import" && exports instanceof HostObject
        ? new HeapObject(exports).init("default", exports)
        : exports;
    }
    if (this.world.budget.isNearLimit && !this.isAtHand(from, specifier))
      return new UnknownValue("the step limit was reached");
    const files = this.#filesFor({ directory: path.dirname(from.file), specifier, format });
    if (files.length === 0) return new UnknownValue(`"${specifier}" does not resolve from ${from.file}`);
    this.#openedPackages.add(packageNameIn(specifier) ?? "");
    const load = (file: string): Value => this.#loadFor(from, specifier, file, format);
    // Where builds differ in what they load, the import may be any of it.
    return joinAll(files.map((file) => (files.length > 1 ? this.world.branches.maybe(() => load(file)) : load(file))));
  }

  #filesFor(request: ImportRequest): readonly string[] {
    return memo(this.#resolved, `${request.format}\0${request.directory}\0${request.specifier}`, () => {
      if (!this.world.isLazy) return candidatesFor(request, this.loader).files;
      // What one build has is not absent, so a lazy evaluation needs no more.
      const file = likelyFileFor(request, this.loader);
      return file === undefined ? [] : [file];
    });
  }

  #loadFor(from: EvaluatedModule, specifier: string, file: string, format: Format): Value {
    const module = this.load(file);
    // A script of the same package that cannot be read may still change what the others export.
    if (module.failure && isRelative(specifier) && isScriptFileName(module.file))
      this.mayRunUnseenCode(from, module.failure);
    return this.exportsOf(module, format);
  }

  exportsOf(module: EvaluatedModule, format: Format): Value {
    const { failure, namespace, record } = module;
    if (failure) return failure;
    if (!namespace) {
      const exports = getProperty(this.world, record, "exports");
      return format === "import" ? namespaceOfCommonJs(module, exports) : exports;
    }
    if (format === "import") return namespace;
    const exports = namespace.cells.has("module.exports")
      ? getProperty(this.world, namespace, "module.exports")
      : namespace;
    // Import helpers look for this mark. Bundlers always add it, and Node only beside a default export.
    const mark = namespace.cells.has("default") ? true : join(true, MISSING);
    if (!namespace.cells.has("__esModule")) namespace.init("__esModule", mark, false);
    return join(namespace, exports);
  }

  load(file: string): EvaluatedModule {
    const known = this.#modules.get(file);
    if (known) return known;
    const module = new EvaluatedModule(this.world, file);
    this.#modules.set(file, module);
    if (++this.#depth > LIMITS.moduleDepth) throw new GaveUp("its imports are nested past the depth limit");
    const failure = this.world.budget.run(module, () => this.#run(module));
    this.#depth--;
    // All of a package's components or assets are unknown for one reason, so their names would only be noise.
    const culprit = isOtherLanguage(file) ? `a ${path.extname(file)} file` : file;
    if (failure !== undefined) module.failure = new UnknownValue(`${culprit} cannot be read: ${failure}`);
    return module;
  }

  /** Evaluates a module, or says why it cannot. */
  #run(module: EvaluatedModule): string | undefined {
    const source = this.sources.get(module.file);
    if ("failure" in source) return source.failure;
    if ("data" in source) {
      module.record.init("exports", fromData(this.world, source.data));
      return undefined;
    }
    const run = source.program.sourceType === "module" ? runEsModule : runCommonJs;
    return run(module, source.program) ? undefined : NEVER_LOADS;
  }

  mayRunUnseenCode({ file }: EvaluatedModule, why: UnknownValue): void {
    this.#unseenCode.set(packageOf(file)?.directory, why);
  }

  /** Unseen code can import any file of its package, so all that they export escapes. */
  exposeToUnseenCode(): void {
    if (this.#unseenCode.size === 0) return;
    for (const { file, namespace, record } of [...this.#modules.values()]) {
      const why = this.#unseenCode.get(packageOf(file)?.directory);
      if (why) escape(namespace ?? record, why);
    }
  }

  /** What each module that has run exports. */
  *allExports(): Iterable<HeapObject> {
    for (const { namespace, record } of this.#modules.values()) yield namespace ?? record;
  }
}

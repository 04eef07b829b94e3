import createDebug from "debug";
import { FreshCache, TRUSTED_MS, watchedStat } from "../disk/fresh-cache.js";
import { pathKey } from "../disk/paths.js";
import { isFile } from "../disk/read.js";
import { isComponentFileName, isInNodeModules } from "../disk/specifiers.js";
import { noteUnreadable } from "../disk/unreadable.js";
import { changeTimeOf, isSameText } from "../program/stale-files.js";
import { SurroundingsWatcher } from "../program/surroundings.js";
import { ts } from "../typescript.js";
import { type Script, generatedScriptOf } from "./components.js";
import type { ProjectConfig } from "./configs.js";
import { parserSharingTrees } from "./shared-trees.js";
import type { SharedWork } from "./shared-work.js";

const log = createDebug("honest-enums:projects");

/** In characters: the compiler's own libraries, and the sources and typings of a large project. */
const PARSED_TEXT = 80_000_000;

/** How long an unsaved text counts after it was last linted. An editor does not say when it discards one. */
export const DRAFT_LIFETIME_MS = 60_000;

interface OnDisk {
  readonly script: Script | undefined;
  readonly changeTime: number | undefined;
}

/** An unsaved text. It stands in for the file until that changes on disk, or until it expires. */
interface Draft {
  readonly script: Script;
  readonly changeTime: number | undefined;
  readonly expiresAt: number;
}

const files = new FreshCache<OnDisk>(PARSED_TEXT, ({ script }) => script?.text.length ?? 0);

function readScript(fileName: string): Script | undefined {
  if (isComponentFileName(fileName)) return generatedScriptOf(fileName);
  const text = isFile(fileName) ? ts.sys.readFile(fileName) : undefined;
  if (text === undefined && isFile(fileName)) noteUnreadable(fileName, "it cannot be opened");
  return text === undefined ? undefined : { text };
}

function onDisk(fileName: string): OnDisk {
  return files.get(fileName, () => ({ script: readScript(fileName), changeTime: changeTimeOf(fileName) }));
}

export function scriptOnDisk(fileName: string): Script | undefined {
  return onDisk(fileName).script;
}

function scriptKindOf(fileName: string, { hasJsx }: Script): ts.ScriptKind | undefined {
  if (!isComponentFileName(fileName)) return undefined;
  return hasJsx ? ts.ScriptKind.TSX : ts.ScriptKind.TS;
}

/** A program that follows the text that is being linted: a file in an editor, or after a fix. */
export class Project {
  readonly #options: ts.CompilerOptions;
  readonly #roots: Set<string>;
  readonly #parsed = new Map<string, { readonly file: ts.SourceFile; readonly kind: ts.ScriptKind | undefined }>();
  readonly #drafts = new Map<string, Draft>();
  readonly #surroundings = new SurroundingsWatcher();
  #program: ts.Program | undefined;
  #isStale = false;
  #refreshedAt = performance.now();

  constructor(
    readonly config: ProjectConfig,
    private readonly shared?: SharedWork,
  ) {
    this.#roots = new Set(config.fileNames);
    this.#options = { ...config.options, configFile: config.options.configFile, allowNonTsExtensions: true };
  }

  #scriptOf(fileName: string): Script | undefined {
    const { script, changeTime } = onDisk(fileName);
    const draft = this.#drafts.get(pathKey(fileName));
    if (draft && draft.changeTime === changeTime && Date.now() < draft.expiresAt) return draft.script;
    this.#drafts.delete(pathKey(fileName));
    return script;
  }

  setScript(fileName: string, script: Script): void {
    log("%s is typed by the plugin's own program", fileName);
    const known = this.#scriptOf(fileName);
    const isSameKind = known && scriptKindOf(fileName, known) === scriptKindOf(fileName, script);
    if (!isSameKind || !isSameText(known.text, script.text) || this.#drafts.has(pathKey(fileName))) {
      const { changeTime } = onDisk(fileName);
      this.#drafts.set(pathKey(fileName), { script, changeTime, expiresAt: Date.now() + DRAFT_LIFETIME_MS });
    }
    const inProgram = this.#program?.getSourceFile(fileName);
    if (!inProgram) this.#roots.add(fileName);
    this.#isStale ||= !isSameKind || !isSameText(inProgram?.text, script.text);
  }

  /** Starts afresh if a file of the program has changed on disk, or one that may decide where its imports lead. */
  refresh(lintedFile: string): void {
    if (this.#surroundings.hasChanged(this.#program, lintedFile)) this.#program = undefined;
    // Looking at every file for each one that is linted would take quadratic time.
    if (performance.now() - this.#refreshedAt < TRUSTED_MS) return;
    const changed =
      this.#program?.getSourceFiles().filter(({ fileName, text }) => this.#scriptOf(fileName)?.text !== text) ?? [];
    this.#isStale ||= changed.length > 0;
    // After an install, imports may lead to other files, so nothing of the old program is reused.
    if (changed.some(({ fileName }) => isInNodeModules(fileName))) this.#program = undefined;
    this.#refreshedAt = performance.now();
  }

  get program(): ts.Program {
    if (!this.#program || this.#isStale) this.#program = this.#createProgram();
    this.#isStale = false;
    return this.#program;
  }

  #createProgram(): ts.Program {
    const parse = parserSharingTrees(this.#options, this.shared !== undefined);
    const getSourceFile: ts.CompilerHost["getSourceFile"] = (fileName, settings) => {
      const script = this.#scriptOf(fileName);
      if (!script) return undefined;
      const kind = scriptKindOf(fileName, script);
      const known = this.#parsed.get(fileName);
      if (known?.file.text === script.text && known.kind === kind) return known.file;
      const file = parse(fileName, script.text, settings, kind);
      this.#parsed.set(fileName, { file, kind });
      return file;
    };
    // As in an editor, a referenced project's sources stand in for its build.
    const host = {
      ...ts.createCompilerHost(this.#options),
      getSourceFile,
      // Through our cache, so that a package that was missing is noticed when it comes.
      fileExists: isFile,
      directoryExists: (directory: string) => watchedStat(directory)?.isDirectory() ?? false,
      // Much of a dependency's typings is JSDoc, which gives types only in JavaScript. The option came in 5.3.
      jsDocParsingMode: (ts.JSDocParsingMode as typeof ts.JSDocParsingMode | undefined)?.ParseForTypeInfo,
      useSourceOfProjectReferenceRedirect: () => true,
    };
    this.shared?.attachTo(host, this.#options);
    return ts.createProgram({
      rootNames: [...this.#roots],
      options: this.#options,
      projectReferences: this.config.projectReferences,
      oldProgram: this.#program,
      host,
    });
  }
}

import { FreshCache } from "../runtime/disk/fresh-cache.js";
import { pathKey } from "../runtime/disk/paths.js";
import { isFile } from "../runtime/disk/read.js";
import { isComponentFileName, isInNodeModules } from "../runtime/specifiers.js";
import { ts } from "../typescript.js";
import type { ProjectConfig } from "./configs.js";

/** In characters: the compiler's own libraries, and the sources and typings of a large project. */
const PARSED_TEXT = 80_000_000;

const texts = new FreshCache<string | undefined>(PARSED_TEXT, (text) => text?.length ?? 0);

function textOnDisk(fileName: string): string | undefined {
  return texts.get(fileName, () => (isFile(fileName) ? ts.sys.readFile(fileName) : undefined));
}

/** A program that follows the text that is being linted: a file after a fix, or the script of a component. */
export class Project {
  readonly #options: ts.CompilerOptions;
  readonly #roots: Set<string>;
  readonly #parsed = new Map<string, ts.SourceFile>();
  /** Each stands in for a file's text on disk until that changes. */
  readonly #drafts = new Map<string, { readonly text: string; readonly onDisk: string | undefined }>();
  #program: ts.Program | undefined;

  constructor(private readonly config: ProjectConfig) {
    this.#roots = new Set(config.fileNames);
    this.#options = { ...config.options, configFile: config.options.configFile, allowNonTsExtensions: true };
  }

  #textOf(fileName: string): string | undefined {
    const onDisk = textOnDisk(fileName);
    const draft = this.#drafts.get(pathKey(fileName));
    if (draft && draft.onDisk === onDisk) return draft.text;
    // Only its parser can cut the script out of a component.
    return isComponentFileName(fileName) ? "" : onDisk;
  }

  setText(fileName: string, text: string): void {
    const isKnown = this.#roots.has(fileName);
    this.#roots.add(fileName);
    if (isKnown && this.#textOf(fileName) === text) return;
    this.#drafts.set(pathKey(fileName), { text, onDisk: textOnDisk(fileName) });
    this.#program = undefined;
  }

  /** Starts afresh if a file of the project has changed on disk. */
  refresh(): void {
    const hasChanged = ({ fileName, text }: ts.SourceFile): boolean =>
      !isInNodeModules(fileName) && this.#textOf(fileName) !== text;
    if (this.#program?.getSourceFiles().some(hasChanged)) this.#program = undefined;
  }

  get rootNames(): readonly string[] {
    return [...this.#roots];
  }

  get program(): ts.Program {
    return (this.#program ??= this.#createProgram());
  }

  #createProgram(): ts.Program {
    const getSourceFile: ts.CompilerHost["getSourceFile"] = (fileName, settings) => {
      const text = this.#textOf(fileName);
      if (text === undefined) return undefined;
      const known = this.#parsed.get(fileName);
      const parsed = known?.text === text ? known : ts.createSourceFile(fileName, text, settings, true);
      this.#parsed.set(fileName, parsed);
      return parsed;
    };
    // As in an editor, a referenced project's sources stand in for its build.
    const host = {
      ...ts.createCompilerHost(this.#options),
      getSourceFile,
      useSourceOfProjectReferenceRedirect: () => true,
    };
    const { projectReferences } = this.config;
    return ts.createProgram({ rootNames: [...this.#roots], options: this.#options, projectReferences, host });
  }
}

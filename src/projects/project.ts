import { FreshCache, TRUSTED_MS } from "../disk/fresh-cache.js";
import { pathKey } from "../disk/paths.js";
import { isFile } from "../disk/read.js";
import { isComponentFileName, isInNodeModules } from "../disk/specifiers.js";
import { ts } from "../typescript.js";
import { type Script, scriptOfComponent } from "./components.js";
import type { ProjectConfig } from "./configs.js";
import { parserSharingDependencies } from "./shared-trees.js";

/** In characters: the compiler's own libraries, and the sources and typings of a large project. */
const PARSED_TEXT = 80_000_000;

const texts = new FreshCache<string | undefined>(PARSED_TEXT, (text) => text?.length ?? 0);

export function scriptOnDisk(fileName: string): Script | undefined {
  if (isComponentFileName(fileName)) return scriptOfComponent(fileName);
  const text = texts.get(fileName, () => (isFile(fileName) ? ts.sys.readFile(fileName) : undefined));
  return text === undefined ? undefined : { text };
}

/** ESLint hands a parser a shebang as a comment, which is no edit. */
function isSameText(known: string | undefined, text: string): boolean {
  return known === text || known?.replace(/^#!/, "//") === text;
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
  /** Each stands in for a file's text on disk until that changes. */
  readonly #drafts = new Map<string, { readonly script: Script; readonly onDisk: string | undefined }>();
  #program: ts.Program | undefined;
  #isStale = false;
  #refreshedAt = performance.now();

  constructor(readonly config: ProjectConfig) {
    this.#roots = new Set(config.fileNames);
    this.#options = { ...config.options, configFile: config.options.configFile, allowNonTsExtensions: true };
  }

  #scriptOf(fileName: string): Script | undefined {
    const onDisk = scriptOnDisk(fileName);
    const draft = this.#drafts.get(pathKey(fileName));
    return draft && draft.onDisk === onDisk?.text ? draft.script : onDisk;
  }

  setScript(fileName: string, script: Script): void {
    const known = this.#scriptOf(fileName);
    const isSameKind = known && scriptKindOf(fileName, known) === scriptKindOf(fileName, script);
    if (!isSameKind || !isSameText(known.text, script.text))
      this.#drafts.set(pathKey(fileName), { script, onDisk: scriptOnDisk(fileName)?.text });
    const inProgram = this.#program?.getSourceFile(fileName);
    if (!inProgram) this.#roots.add(fileName);
    this.#isStale ||= !isSameKind || !isSameText(inProgram?.text, script.text);
  }

  /** Starts afresh if a file of the project has changed on disk. */
  refresh(): void {
    // Looking at every file for each one that is linted would take quadratic time.
    if (performance.now() - this.#refreshedAt < TRUSTED_MS) return;
    const hasChanged = ({ fileName, text }: ts.SourceFile): boolean =>
      !isInNodeModules(fileName) && this.#scriptOf(fileName)?.text !== text;
    this.#isStale ||= this.#program?.getSourceFiles().some(hasChanged) ?? false;
    this.#refreshedAt = performance.now();
  }

  get program(): ts.Program {
    if (!this.#program || this.#isStale) this.#program = this.#createProgram();
    this.#isStale = false;
    return this.#program;
  }

  #createProgram(): ts.Program {
    const parse = parserSharingDependencies(this.#options);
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
      // Much of a dependency's typings is JSDoc, which gives types only in JavaScript. The option came in 5.3.
      jsDocParsingMode: (ts.JSDocParsingMode as typeof ts.JSDocParsingMode | undefined)?.ParseForTypeInfo,
      useSourceOfProjectReferenceRedirect: () => true,
    };
    return ts.createProgram({
      rootNames: [...this.#roots],
      options: this.#options,
      projectReferences: this.config.projectReferences,
      oldProgram: this.#program,
      host,
    });
  }
}

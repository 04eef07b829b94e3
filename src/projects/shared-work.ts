// The projects of a workspace mostly have the same dependencies, and each holds the sources of all that it refers to.
import { memo } from "../memo.js";
import { ts } from "../typescript.js";
import { type ProjectConfig, readProjectConfig } from "./configs.js";

/** What the programs of one run of the command share, as those of `tsc --build` do. It does not follow the disk. */
export class SharedWork {
  readonly #configs = new Map<string, ProjectConfig & ts.ParsedCommandLine>();
  readonly #resolutions = ts.createModuleResolutionCache(process.cwd(), (name) => name);

  configAt(file: string): ProjectConfig & ts.ParsedCommandLine {
    return memo(this.#configs, file, () => readProjectConfig(file));
  }

  /** Has a program's host use the shared results. The compiler adds to that very object, so it is changed in place. */
  attachTo(host: ts.CompilerHost, options: ts.CompilerOptions): void {
    // The cache keeps the options that it is given, and what we store by a program's options would keep that program.
    this.#resolutions.update({ ...options });
    host.getModuleResolutionCache = () => this.#resolutions;
    host.getParsedCommandLine = (file) => (host.fileExists(file) ? this.configAt(file) : undefined);
    host.resolveModuleNameLiterals = (literals, importer, reference, ownOptions, file) =>
      literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? ownOptions);
        return ts.resolveModuleName(literal.text, importer, ownOptions, host, this.#resolutions, reference, mode);
      });
  }
}

// In an editor, a program outlives an install, a build or an edit to a package.json, and all that was cached for it.
import { ChangeWatcher, TRUSTED_MS } from "../disk/fresh-cache.js";
import type { ts } from "../typescript.js";

/** Notices changes to the files around a program. The program itself follows those to its sources. */
export class SurroundingsWatcher {
  readonly #watcher = new ChangeWatcher();
  readonly #linted = new Set<string>();
  #askedAt = performance.now();
  #lookedAt = performance.now();

  /** A run over many files asks for each once, with no pause. Only an editor's way of asking is worth a look at the disk. */
  hasChanged(program: ts.Program | undefined, lintedFile: string): boolean {
    const now = performance.now();
    const isLikeEditor = this.#linted.has(lintedFile) || now - this.#askedAt > TRUSTED_MS;
    const looksAgain = isLikeEditor && now - this.#lookedAt > TRUSTED_MS;
    const changes = this.#watcher.takeChanges(looksAgain);
    this.#linted.add(lintedFile);
    this.#askedAt = performance.now();
    if (looksAgain) this.#lookedAt = this.#askedAt;
    return changes.some((file) => !program?.getSourceFile(file));
  }
}

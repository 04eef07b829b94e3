// What is there but cannot be read. The rules carry on without it, and the command names it.
const reasons = new Map<string, string>();

/** "permission denied" for "EACCES: permission denied, open '/a/b'". */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return (/^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message.split("\n")[0] ?? "").replace(/\.$/, "");
}

export function noteUnreadable(file: string, error: unknown): void {
  reasons.set(file, reasonOf(error));
}

/** A sentence for each path that has been noted since the last call. */
export function takeUnreadable(): string[] {
  const sentences = [...reasons].map(([file, reason]) => `Cannot read ${file}: ${reason}.`);
  reasons.clear();
  return sentences;
}

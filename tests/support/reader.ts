import { spawnSync } from "node:child_process";
import { readExport } from "../../src/reader/read-export.js";
import { isEmpty } from "../../src/reader/shape.js";
import { scanText } from "../../src/reader/text-scan/scan-text.js";

export const loader = { conditions: [], suffixes: [], mayBeBundled: true };

export function scanned(file: string, dottedPath: string) {
  return scanText({ file, format: "import", loader }, { names: dottedPath.split(".") });
}

/** What the reader says of a path in a file's exports, allowing for all that may run later. */
export function read(file: string, dottedPath: string) {
  const { shape } = readExport({ file, format: "import", loader }, dottedPath.split("."), () => false);
  const certain = isEmpty(shape) ? "absent" : "present";
  return { status: shape.doubt === undefined ? certain : "unknown", values: shape.literals, reason: shape.doubt };
}

const OBSERVER = `
  const { files, paths } = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
  // Code that the reader cannot see, which changes whatever it is given.
  globalThis.hook = function hook(value, depth = 0) {
    if (typeof value === "function" && depth < 2) return hook(value(), depth + 1);
    if (typeof value !== "object" || !value || depth > 2) return value;
    Object.values(value).forEach((inner) => hook(inner, depth + 1));
    Reflect.set(value, "Hooked", 99);
    return value;
  };
  const valueAt = (root, path) => path.split(".").reduce((value, key) => value?.[key], root);
  (async () => {
    const all = [];
    for (const file of files) {
      const seen = {};
      const look = (exports) => {
        for (const path of paths) {
          const value = valueAt(exports, path);
          if (value !== undefined) (seen[path] ??= []).push(Object(value) === value ? {} : value);
        }
      };
      try {
        const exports = file.endsWith(".mjs") ? await import(require("node:url").pathToFileURL(file)) : require(file);
        look(exports);
        for (const name of Object.keys(exports).filter((key) => key.startsWith("later"))) {
          try { await exports[name]("Given", 7); } catch {}
          look(exports);
        }
        all.push(seen);
      } catch (error) {
        all.push({ error: [String(error)] });
      }
    }
    console.log(JSON.stringify(all));
  })();`;

/** Really loads each file, calls its `later…` exports, and gives every value that each path had. */
export function observe(files: string[], paths: string[], env: Record<string, string> = {}) {
  const input = JSON.stringify({ files, paths });
  const { stdout, stderr } = spawnSync(process.execPath, ["-e", OBSERVER], {
    input,
    encoding: "utf8",
    env: { ...process.env, ...env },
    maxBuffer: 1e9,
  });
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout.trim().split("\n").at(-1) ?? "") as Partial<Record<string, unknown[]>>[];
}

/** Why the reader's answer contradicts a run, if it does. */
export function contradiction(answer: ReturnType<typeof read>, seen: unknown[] = []) {
  if (answer.status === "absent" && seen.length > 0) return "said to be absent, but it exists";
  const isListed = (value: unknown) => typeof value === "object" || answer.values.some((literal) => literal === value);
  return answer.status === "present" && !seen.every(isListed)
    ? `said to be ${answer.values.join()}, but it is ${seen.join()}`
    : undefined;
}

import Module, { createRequire } from "node:module";
import { lazy } from "../memo.js";
import { ts } from "../typescript.js";
import type { Parser } from "./components.js";

interface Loader {
  _load: (specifier: string, ...rest: unknown[]) => unknown;
}

/**
 * typescript-eslint's parser, loaded on first use. While it loads, `typescript` is our compiler: the parser must read
 * our programs, and a package manager may have put one of its parts beside version 7.
 */
export const loadParser = lazy((): Parser => {
  const loader = Module as unknown as Loader;
  const load = loader._load;
  loader._load = (specifier, ...rest) => (specifier === "typescript" ? ts : load.call(loader, specifier, ...rest));
  try {
    return createRequire(import.meta.url)("@typescript-eslint/parser") as Parser;
  } finally {
    loader._load = load;
  }
});

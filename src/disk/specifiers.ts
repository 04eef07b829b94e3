export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:[\\/]|$)/.test(specifier);
}

/** What a script's text seems to import by a relative path. It may be wrong about a comment or a string. */
export function relativeSpecifiersIn(text: string): string[] {
  const matches = text.matchAll(/(?:from|import|require)\s*\(?\s*["'](\.[^"'\n]*)["']/g);
  return [...new Set([...matches].map(([, specifier = ""]) => specifier))].filter(isRelative);
}

/** `@scope/name` for `@scope/name/deep/file`; nothing for a path or a `#` import. */
export function packageNameIn(specifier: string): string | undefined {
  return /^(?:@[^/]+\/)?[^./\\#:][^/:]*(?=\/|$)/.exec(specifier)?.[0];
}

/** Babel replaces the import of a macro, so its typings describe no JavaScript. */
export function isMacro(specifier: string): boolean {
  return /[./]macro(?:\.c?js)?$/.test(specifier);
}

export function isInNodeModules(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

export function isDeclarationFileName(file: string): boolean {
  return /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/.test(file);
}

export function isScriptFileName(file: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(file) && !isDeclarationFileName(file);
}

export function isTypeScriptFileName(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file);
}

/** Files with markup whose imports are followed. Of these, the components are linted too. */
export const MARKUP = /\.(?:astro|svelte|vue)$/;

export const COMPONENT_EXTENSIONS = [".vue", ".svelte"];

/** A file that holds markup and a script, which runs when the component is made and not when it is imported. */
export function isComponentFileName(file: string): boolean {
  return COMPONENT_EXTENSIONS.some((extension) => file.endsWith(extension));
}

export function isJavaScriptFileName(file: string): boolean {
  return /\.[cm]?jsx?$/.test(file);
}

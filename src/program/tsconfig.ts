import path from "node:path";
import { FreshCache } from "../disk/fresh-cache.js";
import { foldersUpFrom } from "../disk/paths.js";
import { isFile, textOrNothing } from "../disk/read.js";
import { COMPONENT_EXTENSIONS } from "../disk/specifiers.js";
import { ts } from "../typescript.js";

const EDITIONS = /("(?:lib|module|target)"\s*:\s*)("[^"]*"|\[[^\]]*\])/g;

/** A tsconfig's text, with `esnext` in place of an edition of ECMAScript that only a later compiler knows. */
function readConfigText(file: string): string | undefined {
  const withKnownEdition = (name: string, year: string): string =>
    Number(year) > 2022 && !(`ES${year}` in ts.ScriptTarget) ? '"esnext"' : name;
  return textOrNothing(file)?.replace(
    EDITIONS,
    (_, key: string, value: string) => key + value.replace(/"es(20\d\d)(?:\.[\w.]+)?"/gi, withKnownEdition),
  );
}

/** The one reader of tsconfig files. Listing the files costs the most, so a caller may do without. */
export function readTsconfig(file: string, listsFiles: boolean): ts.ParsedCommandLine | undefined {
  const host: ts.ParseConfigFileHost = {
    ...ts.sys,
    ...(!listsFiles && { readDirectory: () => [] }),
    fileExists: isFile,
    readFile: readConfigText,
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  };
  const components = COMPONENT_EXTENSIONS.map((extension) => ({
    extension,
    isMixedContent: false,
    scriptKind: ts.ScriptKind.Deferred,
  }));
  return ts.getParsedCommandLineOfConfigFile(file, {}, host, undefined, undefined, components);
}

const parsedConfigs = new FreshCache<ts.ParsedCommandLine | undefined>(2000);

function parseConfig(config: string): ts.ParsedCommandLine | undefined {
  return parsedConfigs.get(config, () => readTsconfig(config, false));
}

/** The options of a tsconfig file, with what it extends. */
export function optionsOfConfig(config: string): ts.CompilerOptions {
  return parseConfig(config)?.options ?? {};
}

export function referencesOfConfig(config: string): string[] {
  return (parseConfig(config)?.projectReferences ?? []).map(ts.resolveProjectReferencePath);
}

export function configFileOf({ configFilePath }: ts.CompilerOptions): string | undefined {
  return typeof configFilePath === "string" ? configFilePath : undefined;
}

/** A program's options as its tsconfig has them. With `parserOptions.project`, the parser forces some on. */
export function optionsAsWritten(options: ts.CompilerOptions): ts.CompilerOptions {
  const config = configFileOf(options);
  if (config === undefined || options.noEmit !== true || options.noUnusedParameters !== true) return options;
  const { noEmit, noUnusedLocals, noUnusedParameters, checkJs } = optionsOfConfig(config);
  return { ...options, configFile: options.configFile, noEmit, noUnusedLocals, noUnusedParameters, checkJs };
}

/** The first of some files in a folder or above it. */
export function tsconfigAbove(directory: string, names: readonly string[] = ["tsconfig.json"]): string | undefined {
  for (const folder of foldersUpFrom(directory)) {
    const found = names.map((name) => path.join(folder, name)).find(isFile);
    if (found !== undefined) return found;
  }
  return undefined;
}

export function emits({ noEmit, emitDeclarationOnly }: ts.CompilerOptions): boolean {
  return noEmit !== true && emitDeclarationOnly !== true;
}

export function hasNodeModules({ module }: ts.CompilerOptions): boolean {
  return module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

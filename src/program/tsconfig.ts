import path from "node:path";
import { FreshCache } from "../disk/fresh-cache.js";
import { isFile, readText } from "../disk/read.js";
import { ts } from "../typescript.js";

const writtenOptions = new FreshCache<ts.CompilerOptions>(2000);

function textOrNothing(file: string): string | undefined {
  try {
    return readText(file);
  } catch {
    return undefined;
  }
}

/** The options of a tsconfig file, with what it extends. */
export function optionsOfConfig(config: string): ts.CompilerOptions {
  return writtenOptions.get(config, () => {
    const host = {
      useCaseSensitiveFileNames: true,
      readDirectory: () => [],
      fileExists: isFile,
      readFile: textOrNothing,
    };
    const json: unknown = ts.readConfigFile(config, textOrNothing).config;
    return ts.parseJsonConfigFileContent(json, host, path.dirname(config), undefined, config).options;
  });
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

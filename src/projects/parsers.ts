import path from "node:path";
import { type Parser, TYPESCRIPT_PARSER, withComponents } from "./components.js";
import type { Project } from "./project.js";

/** Parses scripts and components with the types of one project. */
export function parserIn(project: Project): Parser {
  return withComponents({
    parseForESLint(text, options) {
      project.setScript(path.resolve(options.filePath ?? ""), { text, hasJsx: options.ecmaFeatures?.jsx });
      const types = { project: false, projectService: false, programs: [project.program] };
      return TYPESCRIPT_PARSER.parseForESLint(text, { ...options, ...types });
    },
  });
}

/** Parses scripts and components with the types that the options ask for, if any. */
export const PLAIN_PARSER = withComponents(TYPESCRIPT_PARSER);

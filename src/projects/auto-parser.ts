import path from "node:path";
import { LRUCache } from "lru-cache";
import { memo } from "../memo.js";
import { isInSamePackage, packageOf } from "../runtime/disk/manifest.js";
import { isFile } from "../runtime/disk/read.js";
import { COMPONENT_EXTENSIONS } from "../runtime/specifiers.js";
import { looseConfig, looseSourcesAmong, nearestConfig } from "./configs.js";
import {
  type Parser,
  type ParserOptions,
  TYPESCRIPT_PARSER,
  componentParserFor,
  parseInProject,
  withComponents,
} from "./parsers.js";
import { Project } from "./project.js";
import { filesBelow } from "./walk.js";

type Parsed = ReturnType<Parser["parseForESLint"]>;

/** The programs of packages that have no tsconfig. ESLint goes folder by folder, so a few are enough. */
const looseProjects = new LRUCache<string, Project>({ max: 4 });

function looseProjectOf(file: string): Project | undefined {
  const directory = packageOf(file)?.directory ?? path.dirname(file);
  const project = memo<string, Project>(looseProjects, directory, () => {
    const own = filesBelow(directory).filter((other) => isInSamePackage(other, file));
    return new Project(looseConfig(looseSourcesAmong(directory, own)));
  });
  // The file may be new, so it is judged beside those that are known.
  const belongs = looseSourcesAmong(directory, [...project.rootNames, file]).includes(file);
  return belongs ? project : undefined;
}

/** Whether an error is the project service's refusal of a file, and not a fault in the file's text. */
function isRefusal(error: unknown): boolean {
  return error instanceof Error && error.message.includes("was not found by the project service");
}

function parseWithoutTypes(text: string, options: ParserOptions): Parsed {
  const parsed = TYPESCRIPT_PARSER.parseForESLint(text, { ...options, project: false, projectService: false });
  return { ...parsed, services: { ...parsed.services, isOutsideProject: true } };
}

function parseForESLint(text: string, options: ParserOptions): Parsed {
  const file = path.resolve(options.filePath ?? "");
  // A code block in Markdown has a path below that of its file.
  if (isFile(path.dirname(file))) return parseWithoutTypes(text, options);
  const config = nearestConfig(path.dirname(file));
  if (config !== undefined) {
    try {
      const extraFileExtensions = installedComponentExtensions();
      return TYPESCRIPT_PARSER.parseForESLint(text, { projectService: true, ...options, extraFileExtensions });
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
  }
  // What its own package's tsconfig leaves out is a build's output or a tool's config.
  const project = config !== undefined && isInSamePackage(config, file) ? undefined : looseProjectOf(file);
  project?.refresh();
  return project ? parseInProject(project, text, options) : parseWithoutTypes(text, options);
}

let installed: string[] | undefined;

/** The kinds of component whose parsers can be found from where ESLint runs. */
export function installedComponentExtensions(): string[] {
  return (installed ??= COMPONENT_EXTENSIONS.filter((extension) => componentParserFor(`component${extension}`)));
}

/** Gives each file the types of the project that it is in, and refuses none. */
export const AUTO_PARSER = withComponents({ parseForESLint });

import path from "node:path";
import { packageOf } from "./package-json.js";
import { pathWithin } from "./paths.js";

const TEST_FILE = /[._-](?:cy|e2e|spec|stories|test)\.\w+$/;
const TEST_FOLDER = /^(?:__\w+__|cypress|e2e|specs?|tests?)$/;

/** Whether a file is a test, a story or one of their helpers, by its path within its package. */
export function isTestFile(file: string): boolean {
  if (TEST_FILE.test(file)) return true;
  const directory = packageOf(file)?.directory;
  const folders = directory === undefined ? undefined : pathWithin(directory, path.dirname(file))?.split(path.sep);
  return folders?.some((folder) => TEST_FOLDER.test(folder)) ?? false;
}

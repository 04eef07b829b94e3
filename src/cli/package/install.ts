// Gets the package that `--package` names into a `node_modules` folder, as its users have it.
import fs from "node:fs";
import path from "node:path";
import { installedPackage, isRecord, type Package, readPackageJson } from "../../disk/package-json.js";
import { realPath } from "../../disk/read.js";
import { describedByTypings } from "../../resolve/entry-points.js";
import { CommandError } from "../command-error.js";
import { shortName } from "../phrases.js";
import { copyPublishedFiles, packedFolderOf } from "./pack.js";
import { unpack } from "./tarball.js";

/** A package in a `node_modules` folder. */
export interface InstalledPackage {
  /** A folder from which it can be imported, and the name for that. */
  readonly from: string;
  readonly specifier: string;
  /** Where reports say that a copy's files are: the source folder, or the tarball. */
  readonly origin?: string;
  /** The folder that it was packed from, if it was. */
  readonly source?: string;
}

const VALID_NAME = /^(?:@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/;

function packageIn(directory: string, given: string): Package & { name: string } {
  const file = path.join(directory, "package.json");
  if (!fs.existsSync(file)) throw new CommandError(`${given} is not a package: it has no package.json.`);
  const packageJson = readPackageJson(file);
  if (!packageJson) throw new CommandError(`${given} is not a package: its package.json does not parse.`);
  const { name } = packageJson;
  if (typeof name === "string" && VALID_NAME.test(name)) return { directory, name, packageJson };
  throw new CommandError(`${given} is not a package: its package.json has no valid name.`);
}

function inNodeModules(directory: string): InstalledPackage | undefined {
  const [, from, folder] = /^(.*)[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)$/.exec(directory) ?? [];
  const name = folder?.replaceAll(path.sep, "/");
  return from === undefined || name === undefined ? undefined : { from, specifier: describedByTypings(name) ?? name };
}

/** Links the dependencies that are installed around a folder, since the package's JavaScript and typings import them. */
function linkDependencies({ packageJson, name }: Package, around: string, modules: string): void {
  const lists = [packageJson.dependencies, packageJson.peerDependencies, packageJson.optionalDependencies];
  const names = lists.flatMap((list) => (isRecord(list) ? Object.keys(list) : []));
  const typings = names.map((one) => `@types/${one.replace(/^@(.+)\//, "$1__")}`);
  for (const dependency of new Set([...names, ...typings])) {
    const found = dependency !== name && VALID_NAME.test(dependency) && installedPackage(around, dependency);
    if (!found) continue;
    fs.mkdirSync(path.dirname(path.join(modules, dependency)), { recursive: true });
    fs.symlinkSync(realPath(found.directory), path.join(modules, dependency), "junction");
  }
}

/** A source folder or a tarball is installed into a new folder. A package that is installed already stays where it is. */
export async function install(given: string, newFolder: () => string): Promise<InstalledPackage> {
  const named = fs.existsSync(given) || !VALID_NAME.test(given) ? undefined : installedPackage(process.cwd(), given);
  const origin = named?.directory ?? path.resolve(given);
  if (!fs.existsSync(origin))
    throw new CommandError(`There is no folder, tarball or installed package named ${given}.`);
  const owner = fs.statSync(origin).isDirectory() ? packageIn(origin, given) : undefined;
  const installed = owner && inNodeModules(origin);
  if (installed) return installed;

  const scratch = newFolder();
  const draft = path.join(scratch, "unpacked");
  fs.mkdirSync(draft);
  const source = owner && packedFolderOf(owner);
  if (owner && source)
    await copyPublishedFiles(owner, packageIn(source, source === origin ? given : shortName(source)), draft);
  else await unpack(origin, given, draft);
  const unpacked = packageIn(draft, given);
  const modules = path.join(scratch, "node_modules");
  fs.mkdirSync(path.dirname(path.join(modules, unpacked.name)), { recursive: true });
  fs.renameSync(draft, path.join(modules, unpacked.name));
  linkDependencies(unpacked, owner ? origin : process.cwd(), modules);
  return { from: scratch, specifier: unpacked.name, origin: source ?? origin, source };
}

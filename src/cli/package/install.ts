// Gets the package that `--package` names into a `node_modules` folder, as its users have it.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { installedPackage, isRecord, type Package, readPackageJson } from "../../disk/package-json.js";
import { pathWithin } from "../../disk/paths.js";
import { realPath } from "../../disk/read.js";
import { asPublished, describedByTypings } from "../../resolve/entry-points.js";
import { CommandError } from "../command-error.js";
import { unpack } from "./tarball.js";

/** A package in a `node_modules` folder. */
export interface InstalledPackage {
  /** A folder from which it can be imported, and the name for that. */
  readonly from: string;
  readonly specifier: string;
  /** Where reports say that a copy's files are: the source folder, or the tarball. */
  readonly origin?: string;
}

/** npm's library asks for a node of its dependency tree, and reads only this of it. */
type PackList = (tree: {
  path: string;
  package: object;
  isProjectRoot: true;
  edgesOut: Map<string, never>;
}) => Promise<string[]>;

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

/** Copies what `npm pack` would take. No script runs. */
async function copyPublishedFiles(source: Package & { name: string }, target: string): Promise<void> {
  const { directory, packageJson, name } = source;
  const { files = [] } = packageJson;
  if (!Array.isArray(files) || files.some((one) => typeof one !== "string"))
    throw new CommandError(`Cannot list the files of ${name}: \`files\` in its package.json is not a list of paths.`);
  const packList = createRequire(import.meta.url)("npm-packlist") as PackList;
  const bin = typeof packageJson.bin === "string" ? { [name]: packageJson.bin } : packageJson.bin;
  const tree = {
    path: directory,
    package: { ...packageJson, bin, bundleDependencies: [] },
    edgesOut: new Map<string, never>(),
  };
  for (const file of await packList({ ...tree, isProjectRoot: true })) {
    if (!pathWithin(directory, path.join(directory, file))) continue;
    fs.mkdirSync(path.dirname(path.join(target, file)), { recursive: true });
    fs.copyFileSync(path.join(directory, file), path.join(target, file));
  }
  fs.rmSync(path.join(target, "package.json"), { force: true });
  fs.writeFileSync(path.join(target, "package.json"), JSON.stringify(asPublished(source).packageJson));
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

/** A source folder or a tarball is installed into `scratch`. A package that is installed already stays where it is. */
export async function install(given: string, scratch: () => string): Promise<InstalledPackage> {
  const named = fs.existsSync(given) || !VALID_NAME.test(given) ? undefined : installedPackage(process.cwd(), given);
  const origin = named?.directory ?? path.resolve(given);
  if (!fs.existsSync(origin))
    throw new CommandError(`There is no folder, tarball or installed package named ${given}.`);
  const source = fs.statSync(origin).isDirectory() ? packageIn(origin, given) : undefined;
  const installed = source && inNodeModules(origin);
  if (installed) return installed;

  const draft = path.join(scratch(), "unpacked");
  fs.mkdirSync(draft);
  await (source ? copyPublishedFiles(source, draft) : unpack(origin, given, draft));
  const unpacked = packageIn(draft, given);
  const modules = path.join(scratch(), "node_modules");
  fs.mkdirSync(path.dirname(path.join(modules, unpacked.name)), { recursive: true });
  fs.renameSync(draft, path.join(modules, unpacked.name));
  linkDependencies(unpacked, source ? origin : process.cwd(), modules);
  return { from: scratch(), specifier: unpacked.name, origin };
}

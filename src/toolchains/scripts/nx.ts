// The targets of Nx projects, written as the scripts that would do the same.
import path from "node:path";
import { quote } from "shell-quote";
import { isRecord, type Package, type PackageJson, packageOf, readPackageJson } from "../../disk/package-json.js";
import { isFile } from "../../disk/read.js";
import { workspaceOf } from "../../disk/workspace.js";
import { COMMAND_EXECUTOR, EXECUTORS, INFERRING_PLUGINS } from "../table/launchers.js";
import { configFiles } from "../table/options.js";

/** A command line and the folder in which it starts. */
export interface NxScript {
  readonly line: string;
  readonly directory: string;
}

function textsIn(value: unknown): string[] {
  const items: unknown[] = Array.isArray(value) ? value : [value];
  const texts = items.map((item) => (isRecord(item) ? (item.command ?? item.input) : item));
  return texts.filter((item) => typeof item === "string" || item === false).map(String);
}

function scriptOfTarget(target: PackageJson, projectRoot: string, workspaceRoot: string): NxScript | undefined {
  const options = isRecord(target.options) ? target.options : {};
  const expand = (text: string): string =>
    text
      .replaceAll("{workspaceRoot}", ".")
      .replaceAll("{projectRoot}", () => path.relative(workspaceRoot, projectRoot) || ".");
  if (target.command !== undefined || target.executor === COMMAND_EXECUTOR) {
    const line = [target.command, options.command, options.commands].flatMap(textsIn).join(" && ");
    return { line: expand(line), directory: path.resolve(workspaceRoot, expand(textsIn(options.cwd).join(""))) };
  }
  if (typeof target.executor !== "string") return undefined;
  const name = target.executor.replace(/^@nrwl\//, "@nx/");
  const { command = name, flags = {} } = EXECUTORS.find(({ names }) => names.includes(name)) ?? {};
  // An executor's paths start at the workspace's root.
  const asArgument = (text: string): string => (/[./]/.test(text) ? path.resolve(workspaceRoot, expand(text)) : text);
  const args = Object.entries(flags).flatMap(([option, flag]) =>
    textsIn(options[option]).map((text) => (flag === "" ? asArgument(text) : `${flag}=${asArgument(text)}`)),
  );
  return { line: `${command} ${quote(args)}`, directory: projectRoot };
}

/** The targets that the plugins in nx.json add to a project, by the name of each plugin's tool. */
function inferredTargetsOf(folder: string, workspaceRoot: string): [string, NxScript][] {
  const { plugins } = readPackageJson(path.join(workspaceRoot, "nx.json")) ?? {};
  const names: unknown[] = (Array.isArray(plugins) ? plugins : []).map((plugin: unknown) =>
    isRecord(plugin) ? plugin.plugin : plugin,
  );
  return INFERRING_PLUGINS.filter(({ name }) => names.includes(name))
    .filter(({ config }) => configFiles(config).some((name) => isFile(path.join(folder, name))))
    .map(({ line }) => [line.split(" ")[0] ?? "", { line, directory: folder }]);
}

/** The targets of the projects that lie in a package, by the names that `nx run` takes. */
export function targetsOfNx(owner: Package): [string, NxScript][] {
  const workspace = workspaceOf(owner);
  if (!workspace) return [];
  const projects = workspace.projectFiles
    .filter((file) => (packageOf(file) ?? workspace.root).directory === owner.directory)
    .map((file): [string, unknown] => [path.dirname(file), readPackageJson(file)]);
  return [...projects, [owner.directory, owner.packageJson.nx] as const].flatMap(([folder, project]) => {
    const { name = path.basename(folder), targets } = isRecord(project) ? project : {};
    const written = Object.entries(isRecord(targets) ? targets : {}).flatMap(
      ([target, fields]): [string, NxScript][] => {
        const script = isRecord(fields) ? scriptOfTarget(fields, folder, workspace.root.directory) : undefined;
        return script ? [[target, script]] : [];
      },
    );
    const all = [...written, ...inferredTargetsOf(folder, workspace.root.directory)];
    return all.map(([target, script]): [string, NxScript] => [`${String(name)}:${target}`, script]);
  });
}

// The projects that the benchmark lints, made in the system's temporary folder.
import { execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { EVERYDAY_PACKAGES } from "./everyday-packages.js";

export const WORKSPACE = path.join(fs.realpathSync(os.tmpdir()), "honest-enums-bench");
const PACKAGES =
  `rxjs@7.8.2 @grpc/grpc-js@1.13.4 discord.js@14.21.0 ts-json-schema-generator@2.4.0 livekit-client@2.15.4
  pdf-lib@1.17.1 @types/node@20 typescript@6.0.3 oxlint@1.99.0`.split(/\s+/);

/**
 * @param {string} name
 * @param {Record<string, string>} files
 */
export function project(name, files = {}, options = {}) {
  const directory = path.join(WORKSPACE, name);
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: ["node"],
    skipLibCheck: true,
    ...options,
  };
  const all = {
    "package.json": '{ "private": true }',
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    ...files,
  };
  fs.rmSync(directory, { recursive: true, force: true });
  for (const [file, text] of Object.entries(all)) {
    fs.mkdirSync(path.dirname(path.join(directory, file)), { recursive: true });
    fs.writeFileSync(path.join(directory, file), text);
  }
  return directory;
}

/**
 * @param {string} directory
 * @param {string[]} packages
 */
export function install(directory, packages) {
  const stamp = path.join(directory, "installed.txt");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === packages.join()) return;
  fs.mkdirSync(directory, { recursive: true });
  fs.writeFileSync(path.join(directory, "package.json"), '{ "private": true }');
  execSync(`npm install --ignore-scripts --no-audit --no-fund --legacy-peer-deps ${packages.join(" ")}`, {
    cwd: directory,
    stdio: "ignore",
  });
  fs.writeFileSync(stamp, packages.join());
}

export function installPackages() {
  install(WORKSPACE, PACKAGES);
}

/**
 * The sources that a package ships, with its own package.json and dependencies.
 * @param {string} name
 */
export function shippedSources(name, options = {}, copies = 1) {
  const installed = path.join(WORKSPACE, "node_modules", name);
  const packageJson = fs.readFileSync(path.join(installed, "package.json"), "utf8");
  const directory = project(`${path.basename(name)}-${copies}`, { "package.json": packageJson }, options);
  /** @param {string} file */
  const filter = (file) => !/tsconfig.*\.json$|\.js$/.test(file);
  for (let copy = 0; copy < copies; copy++) {
    fs.cpSync(path.join(installed, "src"), path.join(directory, "src", copy > 0 ? `copy${copy}` : ""), {
      recursive: true,
      filter,
    });
  }
  const nested = path.join(installed, "node_modules");
  if (fs.existsSync(nested)) fs.symlinkSync(nested, path.join(directory, "node_modules"), "junction");
  return directory;
}

/** Forty commands of a chat bot, as ES modules. Each reads three of the library's enums and builds a reply. */
function chatBot() {
  const reads = `ChannelType.GuildText ButtonStyle.Primary PermissionFlagsBits.ManageGuild MessageFlags.Ephemeral
    Events.InteractionCreate GatewayIntentBits.Guilds ActivityType.Playing ComponentType.Button Partials.Message
    TextInputStyle.Short AuditLogEvent.MemberKick Colors.Blurple Locale.EnglishUS RESTJSONErrorCodes.UnknownMessage
    ApplicationCommandType.ChatInput InteractionContextType.Guild OAuth2Scopes.Bot`.split(/\s+/);
  const commands = Array.from({ length: 40 }, (_, index) => {
    const own = [0, 5, 11].map((step) => reads[(index + step) % reads.length] ?? "");
    const text = `import { type ChatInputCommandInteraction, EmbedBuilder, SlashCommandBuilder, bold, ${own.map((read) => read.split(".")[0]).join(", ")} } from "discord.js";

export const data = new SlashCommandBuilder().setName("command${index}").setDescription("Shows three settings");

export async function execute(interaction: ChatInputCommandInteraction): Promise<void> {
  const settings = [${own.join(", ")}];
  await interaction.reply({ embeds: [new EmbedBuilder().setTitle(bold("Settings")).setDescription(settings.join())] });
}
`;
    return /** @type {const} */ ([`src/command${index}.ts`, text]);
  });
  return project("chat-bot", {
    "package.json": '{ "private": true, "type": "module" }',
    ...Object.fromEntries(commands),
  });
}

const ENTRY_POINTS = 200;

/**
 * Files that each read the class and the enum of two others as they load, and commands that start at 200 of the files.
 * Each file also imports its importer, so all form one harmless cycle, which every command loads whole.
 * @param {number} size
 */
export function importGraph(size) {
  const files = Array.from({ length: size }, (_, index) => {
    const below = [2 * index + 1, 2 * index + 2].filter((other) => other < size);
    const lines = below.map(
      (other) => `import { Base${other}, Kind${other} } from "./m${other}.js";
export class From${other} extends Base${other} { static kind = Kind${other}.A; }`,
    );
    const parent = (index - 1) >> 1;
    if (index > 0)
      lines.push(`import { Kind${parent} } from "./m${parent}.js";\nexport const later = () => Kind${parent}.A;`);
    const values = `export enum Kind${index} { A }\nexport class Base${index} {}\n`;
    return /** @type {const} */ ([`src/m${index}.ts`, `${values}${lines.join("\n")}\n`]);
  });
  const names = Array.from({ length: ENTRY_POINTS }, (_, index) => `command${index}`);
  const commands = names.map((name, index) => /** @type {const} */ ([`src/${name}.ts`, `import "./m${index}.js";\n`]));
  const bin = Object.fromEntries(names.map((name) => [name, `src/${name}.js`]));
  return project(`graph-${size}`, {
    "package.json": JSON.stringify({ private: true, bin }),
    ...Object.fromEntries([...files, ...commands]),
  });
}

/**
 * A declared enum that is read from JavaScript, with a use of each member. Every tenth member is missing.
 * @param {number} size
 */
export function hugeEnum(size) {
  const numbers = Array.from({ length: size }, (_, index) => index);
  const shipped = numbers.filter((number) => number % 10 > 0);
  return project(`enum-${size}`, {
    "src/huge.d.ts": `export declare enum Huge {\n${numbers.map((number) => `  M${number} = ${number},\n`).join("")}}\n`,
    "src/huge.js": `var Huge = (exports.Huge = {});\n${shipped.map((number) => `Huge[(Huge.M${number} = ${number})] = "M${number}";\n`).join("")}`,
    "src/main.ts": `import { Huge } from "./huge.js";\n${numbers.map((number) => `console.log(Huge.M${number});\n`).join("")}`,
  });
}

/** One file for each of a hundred packages, which uses the first five classes and functions that it really has. */
export function hundredPackages() {
  const installed = path.join(WORKSPACE, "everyday");
  install(installed, [...EVERYDAY_PACKAGES, "reflect-metadata", "@types/d3-array", "@types/node@20"]);
  const script = `const names = [];
    for (const name of ${JSON.stringify(EVERYDAY_PACKAGES)}) {
      const api = await import(name);
      names.push(Object.keys(api).filter((key) => typeof api[key] === "function").slice(0, 5));
    }
    console.log(JSON.stringify(names));`;
  const output = execSync("node --input-type=module", {
    cwd: installed,
    input: script,
    encoding: "utf8",
    stdio: "pipe",
  });
  const parsed = /** @type {unknown} */ (JSON.parse(output));
  const sources = /** @type {string[][]} */ (parsed).map((names, index) => {
    const specifiers = names.map((name, rank) => `${name} as value${rank}`).join(", ");
    const reads = names.map((_, rank) => `value${rank}`).join(", ");
    const text = `import { ${specifiers} } from "${EVERYDAY_PACKAGES[index] ?? ""}";\nexport const used: unknown[] = [${reads}];\n`;
    return /** @type {const} */ ([`src/use${index}.ts`, text]);
  });
  return project("everyday/app", {
    "package.json": '{ "private": true, "type": "module" }',
    ...Object.fromEntries(sources),
  });
}

/**
 * Files that all import the barrel that exports them. Each faulty one reads a later file's enum as it loads.
 * @param {number} size
 * @param {number} faults
 */
export function barrel(size, faults) {
  const numbers = Array.from({ length: size }, (_, index) => index);
  const files = numbers.map((index) => {
    const isFaulty = index % 10 === 5 && index < 10 * faults;
    const [now, later] = [isFaulty ? index + 1 : index >> 1, (index * 7 + 3) % size];
    const text = `import { Kind${now} as Now, Kind${later} as Later } from "./index";
export enum Kind${index} { A, B }
export const first${index} = ${index === 0 ? "0" : "Now.B"};
export const later${index} = () => Later.A;
`;
    return /** @type {const} */ ([`src/file${index}.ts`, text]);
  });
  const all = {
    "package.json": JSON.stringify({ private: true, scripts: { build: "tsc", start: "node out/main.js" } }),
    "src/index.ts": numbers.map((index) => `export * from "./file${index}";\n`).join(""),
    "src/main.ts": 'import { later1 } from "./index";\nlater1();\n',
    ...Object.fromEntries(files),
  };
  return project(`barrel-${faults}`, all, { module: "commonjs", types: [], rootDir: "src", outDir: "out" });
}

const PUBLISHED = `axios@1.22.0 bullmq@6.9.0 class-validator@0.15.1 fastify@5.12.10 graphql@15.11.0 i18next@26.7.2
  marked@18.4.2 mobx@7.1.8 postcss@8.5.35 yaml@2.9.1`.split(/\s+/);

/** The tarballs of ten packages, in a folder that has their dependencies and arethetypeswrong. */
export function publishedTarballs() {
  const directory = path.join(WORKSPACE, "published");
  install(directory, [...PUBLISHED, "@arethetypeswrong/cli@0.18.5"]);
  const output = execSync(`npm pack --ignore-scripts --silent ${PUBLISHED.join(" ")}`, {
    cwd: directory,
    encoding: "utf8",
  });
  return { directory, tarballs: output.trim().split("\n") };
}

export function compilerUser() {
  return project("compiler-user", { "src/main.ts": 'import ts from "typescript";\n' });
}

export const BUNDLED = { module: "esnext", moduleResolution: "bundler", isolatedModules: true, noEmit: true };

/** Real sources, each with the file that the re-lint edits. */
export const REAL_PROJECTS = [
  { name: "rxjs", edited: "src/internal/Notification.ts", make: () => shippedSources("rxjs") },
  { name: "@grpc/grpc-js", edited: "src/server.ts", make: () => shippedSources("@grpc/grpc-js") },
  { name: "a discord.js bot", make: chatBot },
  { name: "ts-json-schema-generator", make: () => shippedSources("ts-json-schema-generator") },
  { name: "livekit-client", make: () => shippedSources("livekit-client", BUNDLED) },
  { name: "pdf-lib", make: () => shippedSources("pdf-lib", { module: "commonjs", paths: { "src/*": ["./src/*"] } }) },
];

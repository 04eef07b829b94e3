import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import fc from "fast-check";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { filesBelow } from "../../src/projects/walk.js";
import { RUN_SCALE, useScratch, writeFiles } from "../support/project.js";

const scratch = useScratch();

beforeEach(() => {
  vi.stubEnv("GIT_CONFIG_GLOBAL", os.devNull);
  vi.stubEnv("XDG_CONFIG_HOME", scratch({}));
});
afterEach(() => vi.unstubAllEnvs());

function git(cwd: string, args: string, input?: string) {
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  const { status, stdout, stderr } = spawnSync("git", [...identity, ...args.split(" ")], {
    cwd,
    input,
    encoding: "utf8",
  });
  // `check-ignore` exits with 1 if nothing is ignored.
  expect(status, stderr).toBeLessThan(2);
  return stdout;
}

function sourcesBelow(directory: string) {
  const names = filesBelow(directory).map((file) => path.relative(directory, file).replaceAll(path.sep, "/"));
  return names.filter((name) => name.endsWith(".ts")).sort();
}

const FOLDERS = ["", "lib/", "web/", "web/lib/", "web/lib/[id]/", "web/.story/", "web/Out/", "lib/a b/"];
const SOURCES = FOLDERS.flatMap((folder) => ["a.ts", "B.ts", "#c.ts", "!d.ts"].map((name) => folder + name)).sort();

const segment = fc.constantFrom(
  ...["lib", "web", "out", "Out", ".*", "a b", "a\\ b", "[id]", "\\[id\\]", "*", "**"],
  ...["*.ts", "a.ts", "b.ts", "?.ts", "[A-Z].ts", "[!a].ts", "#c.ts", "\\#c.ts", "\\!d.ts"],
);
const pattern = fc
  .tuple(
    fc.constantFrom("", "", "!"),
    fc.constantFrom("", "", "/"),
    fc.oneof(
      segment,
      segment,
      fc.array(segment, { minLength: 2, maxLength: 3 }).map((parts) => parts.join("/")),
    ),
    fc.constantFrom("", "", "/", " ", "\r"),
  )
  .map((parts) => parts.join(""));
const ignoreFile = fc.array(pattern, { maxLength: 4 }).map((lines) => `${lines.join("\n")}\n`);
const GITIGNORES = { ".gitignore": ignoreFile, "web/.gitignore": ignoreFile, "web/lib/.gitignore": ignoreFile };

function tree() {
  return scratch(Object.fromEntries(SOURCES.map((name) => [name, ""])));
}

function keptByGit(repository: string) {
  const ignored = git(repository, "check-ignore -z --stdin", SOURCES.join("\0")).split("\0");
  return SOURCES.filter((name) => !ignored.includes(name));
}

/** From the root, and from each folder in which git keeps something. */
function expectToFind(kept: readonly string[], root: string) {
  for (const folder of ["", "web/", "web/lib/"]) {
    const inside = kept.filter((name) => name.startsWith(folder)).map((name) => name.slice(folder.length));
    if (folder === "" || inside.length > 0) expect(sourcesBelow(path.resolve(root, folder))).toEqual(inside);
  }
}

it("ignores what git ignores in a repository", () => {
  const root = tree();
  git(root, "init --quiet");
  git(root, "add web/lib/a.ts");
  git(root, "config core.excludesFile excludes");
  const files = fc.record({ ...GITIGNORES, ".git/info/exclude": ignoreFile, excludes: ignoreFile });
  const property = fc.property(files, fc.boolean(), (ignoreFiles, ignoresCase) => {
    writeFiles(root, ignoreFiles);
    git(root, `config core.ignoreCase ${ignoresCase}`);
    expectToFind(keptByGit(root), root);
  });
  fc.assert(property, { seed: 1, numRuns: 30 * RUN_SCALE });
});

it("reads .gitignore files as git does where there is no repository", () => {
  const [repository, plain] = [tree(), tree()];
  git(repository, "init --quiet");
  git(repository, "config core.ignoreCase false");
  const property = fc.property(fc.record(GITIGNORES), (ignoreFiles) => {
    expectToFind(keptByGit(writeFiles(repository, ignoreFiles)), writeFiles(plain, ignoreFiles));
  });
  const takenBack = { ".gitignore": "lib/\n", "web/.gitignore": "!lib/\n", "web/lib/.gitignore": "" };
  fc.assert(property, { seed: 1, numRuns: 100 * RUN_SCALE, examples: [[takenBack]] });
});

it("honours .gitignore beside a .git that is no repository, and where git is not installed", () => {
  const root = scratch({ ".git/HEAD": "", ".git/a.ts": "", ".gitignore": "b.ts", "a.ts": "", "b.ts": "" });
  expect(sourcesBelow(root)).toEqual(["a.ts"]);
  vi.stubEnv("PATH", "");
  expect(sourcesBelow(root)).toEqual(["a.ts"]);
});

it("gives a submodule its own rules, and a worktree those of its repository", () => {
  const root = scratch({ ".gitignore": "a.ts", "a.ts": "", "main.ts": "", "sub/a.ts": "", "sub/b.ts": "" });
  const sub = path.join(root, "sub");
  for (const directory of [root, sub]) git(directory, "init --quiet");
  writeFiles(root, { ".git/info/exclude": "local.ts", "sub/.git/info/exclude": "b.ts" });
  git(sub, "commit --quiet --allow-empty --message first");
  expect(sourcesBelow(root)).toEqual(["main.ts", "sub/a.ts"]);
  git(root, "submodule --quiet add ./sub sub");
  git(root, "submodule --quiet absorbgitdirs");
  expect(sourcesBelow(root)).toEqual(["main.ts", "sub/a.ts"]);

  git(root, "add .");
  git(root, "commit --quiet --message first");
  git(root, "worktree add --quiet ../worktree");
  const worktree = writeFiles(path.join(root, "../worktree"), { "local.ts": "", "new.ts": "" });
  expect(sourcesBelow(worktree)).toEqual(["main.ts", "new.ts"]);
});

it("skips dependencies, links and deleted files, though they are tracked, and enters an ignored folder by name", () => {
  const root = scratch({ ".gitignore": "out", "a.ts": "", "gone.ts": "", "node_modules/a.ts": "", "out/b.ts": "" });
  fs.symlinkSync(root, path.join(root, "loop"), "junction");
  git(root, "init --quiet");
  git(root, "add a.ts gone.ts node_modules");
  fs.rmSync(path.join(root, "gone.ts"));
  expect(sourcesBelow(root)).toEqual(["a.ts"]);
  expect(sourcesBelow(path.join(root, "out"))).toEqual(["b.ts"]);
});

it("is not misled by the variables of a hook, and runs no program that a repository names", () => {
  const root = scratch({ ".gitignore": "/src/b.ts", "src/a.ts": "", "src/b.ts": "" });
  git(root, "init --quiet");
  git(root, "add .");
  git(root, "config core.fsmonitor >ran.ts");
  vi.stubEnv("GIT_DIR", path.join(root, ".git"));
  expect(sourcesBelow(path.join(root, "src"))).toEqual(["a.ts"]);
  expect(sourcesBelow(root)).toEqual(["src/a.ts"]);
});

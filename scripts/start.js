// `npm start` lints the examples; `npm start -- PATH` is the `honest-enums` command.
import { spawnSync } from "node:child_process";
import path from "node:path";

const root = path.dirname(import.meta.dirname);
const args = process.argv.slice(2);
// npm runs scripts in the package's folder, not in the one where the path was typed.
const cwd = args.length > 0 ? process.env.INIT_CWD : path.join(root, "examples");
const status = spawnSync(process.execPath, [path.join(root, "dist/bin.js"), ...args], { cwd, stdio: "inherit" }).status;

process.exitCode = args.length === 0 && status === 1 ? 0 : (status ?? 2);
if (args.length === 0) console.log("These faults are there on purpose. To lint your own project: npm start -- PATH");

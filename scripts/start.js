// `npm start` lints the examples; `npm start -- PATH` is the `honest-enums` command.
import path from "node:path";
import { main } from "../dist/src/cli/main.js";

const args = process.argv.slice(2);

if (args.length > 0) {
  // npm runs scripts in the package's folder, not in the one where the path was typed.
  process.chdir(process.env.INIT_CWD ?? ".");
  process.exitCode = await main(args);
} else {
  process.chdir(path.join(import.meta.dirname, "../examples"));
  process.exitCode = (await main([])) === 2 ? 2 : 0;
  console.log("These faults are there on purpose. To lint your own project: npm start -- PATH");
}

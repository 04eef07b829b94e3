import { parentPort, workerData } from "node:worker_threads";
import { loadBundle } from "../bundles.js";
import type * as Command from "../cli/main.js";
import type { PackageOrder, WorkOrder } from "../cli/outcome.js";

const order = workerData as PackageOrder | WorkOrder;
const { work } = loadBundle("command", order.compiler) as typeof Command;
await work(order, (message) => parentPort?.postMessage(message));

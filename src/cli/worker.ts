import { parentPort, workerData } from "node:worker_threads";
import { useCompiler } from "./compilers.js";
import type { Order } from "./outcome.js";

const order = workerData as Order;
useCompiler(order.compiler);
const { runJobs } = await import("./run-jobs.js");
await runJobs(order, (message) => parentPort?.postMessage(message));

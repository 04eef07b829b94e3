import { parentPort, workerData } from "node:worker_threads";
import { useCompiler } from "./compilers.js";
import type { PackageOrder, WorkerMessage, WorkOrder } from "./run-results.js";

const order = workerData as WorkOrder | PackageOrder;
const tell = (message: WorkerMessage): void => parentPort?.postMessage(message);
useCompiler(order.compiler);
if ("installed" in order) {
  const { checkPackage } = await import("./package/check-package.js");
  checkPackage(order.installed, order.settings, tell);
} else {
  const { runJobs } = await import("./run-jobs.js");
  await runJobs(order, tell);
}

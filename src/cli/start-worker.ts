import { Worker } from "node:worker_threads";
import { CommandError } from "./command-error.js";
import type { PackageOrder, RunResults, WorkerMessage, WorkOrder } from "./outcome.js";

export function runWorker(order: WorkOrder | PackageOrder, outcome: RunResults): Promise<void> {
  // ESLint warns of the project's own `.eslintignore`, which plays no part here.
  const worker = new Worker(new URL("worker.js", import.meta.url), {
    workerData: order,
    env: { ...process.env, NODE_NO_WARNINGS: "1" },
  });
  return new Promise((resolve, reject) => {
    worker.on("message", (message: WorkerMessage) => {
      if (message.kind !== "failure") outcome.add(message);
      else {
        reject(new CommandError(message.text));
        void worker.terminate();
      }
    });
    worker.on("error", reject).on("exit", () => resolve());
  });
}

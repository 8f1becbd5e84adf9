// Runs test code in a thread, so that work that hangs or takes all memory can be ended and reported.
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { importSource } from "./source.js";

const LOADING_MS = 60_000;

if (!isMainThread) {
  const exported = await importSource(`export * from "./${workerData}";`);
  parentPort.on("message", async ([name, ...values]) => {
    const found = exported[name];
    try {
      parentPort.postMessage({
        value: typeof found === "function" ? await found(...values) : found,
      });
    } catch (error) {
      parentPort.postMessage({ trouble: String(error.stack) });
    }
  });
  parentPort.postMessage({});
}

/** `call` gives the `value` of an export of the module at `path`, or the `trouble` that it ran into. */
export function threadFor(path, megabytes = 1024) {
  let worker;
  const answer = (ms) =>
    new Promise((resolve) => {
      const finish = (message) => {
        clearTimeout(timer);
        worker.off("message", finish).off("error", giveUp);
        resolve(message);
      };
      const giveUp = (cause) => {
        finish({ trouble: String(cause.stack ?? cause) });
        void worker.terminate();
        worker = undefined;
      };
      const timer = setTimeout(giveUp, ms, `It takes more than ${ms} ms`);
      worker.on("message", finish).on("error", giveUp);
    });
  return {
    async call(ms, ...request) {
      if (!worker) {
        worker = new Worker(import.meta.filename, {
          workerData: path,
          resourceLimits: { maxOldGenerationSizeMb: megabytes, stackSizeMb: 1.2 },
        });
        const { trouble } = await answer(LOADING_MS);
        if (trouble) throw new Error(trouble);
      }
      worker.postMessage(request);
      return answer(ms);
    },
    end: () => worker?.terminate(),
  };
}

// The start of a worker under Node.

import { parentPort } from "node:worker_threads";
import { DISK } from "./module/disk.ts";
import { DEPTH } from "./module/node-stack.ts";
import { work } from "./module/worker.ts";

const take = work({ files: DISK, depth: DEPTH }, (message) => parentPort?.postMessage(message));
parentPort?.on("message", take);

// The start of a worker in a browser.

import type { ToWorker } from "./module/messages.ts";
import { work } from "./module/worker.ts";

const take = work({}, (message) => {
  postMessage(message);
});
addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  take(data);
});

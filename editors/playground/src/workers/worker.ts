// A worker is either the language server or one run of a program, as its first message says.

import { run } from "../../../wasm/run.ts";
import { Server } from "../../../wasm/server.ts";
import { OUTPUT_LIMIT, type Job, type RunEvent, type Stream } from "../messages.ts";

self.onmessage = ({ data: job }: MessageEvent<Job>) => {
  if (job.kind === "check") serve(job.module);
  else void runProgram(job);
};

function serve(module: WebAssembly.Module): void {
  const server = new Server(module, {
    send: (message) => {
      self.postMessage(message);
    },
  });
  self.onmessage = ({ data }: MessageEvent<object>) => {
    server.receive(data);
  };
}

async function runProgram({ module, uri, text, input }: Job & { kind: "run" }): Promise<void> {
  const room = { output: OUTPUT_LIMIT, error: OUTPUT_LIMIT };
  // No timer fires while the program runs, so text that was held back here might never be sent.
  // The page batches it instead.
  const write = (stream: Stream, written: string): void => {
    if (room[stream] < 0) return;
    report({ kind: "wrote", stream, text: written.slice(0, room[stream]) });
    room[stream] -= written.length;
    if (room[stream] < 0) report({ kind: "cut" });
  };
  try {
    report({ kind: "ended", status: await run(module, { uri, text, input, write }) });
  } catch (error) {
    report({ kind: "failed", reason: String(error) });
  }
}

function report(event: RunEvent): void {
  self.postMessage(event);
}

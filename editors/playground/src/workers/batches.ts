// Passes a program's output to the page in few messages, and no more of it than the page shows.
//
// No timer fires while the program runs, so text that is held back waits for the next write, or for
// the end. Each write therefore goes at once, unless they come faster than the page could take them.

import { OUTPUT_LIMIT, type RunEvent, type Stream } from "../messages.ts";

/** How many messages may go in a row. One more may for each millisecond that passes. */
const BURST = 1000;

export class Batches {
  readonly #report: (event: RunEvent) => void;
  readonly #room = { output: OUTPUT_LIMIT, error: OUTPUT_LIMIT };
  #held: { stream: Stream; text: string } | undefined;
  #allowance = BURST;
  #lastWrite = performance.now();

  constructor(report: (event: RunEvent) => void) {
    this.#report = report;
  }

  write(stream: Stream, text: string): void {
    if (this.#room[stream] < 0) return;
    if (this.#held?.stream !== stream) this.flush();
    this.#held ??= { stream, text: "" };
    this.#held.text += text.slice(0, this.#room[stream]);
    this.#room[stream] -= text.length;
    const now = performance.now();
    this.#allowance = Math.min(BURST, this.#allowance + now - this.#lastWrite);
    this.#lastWrite = now;
    const isFull = this.#room[stream] < 0;
    if (isFull || this.#allowance >= 1) this.flush();
    if (isFull) this.#report({ kind: "cut" });
  }

  flush(): void {
    if (!this.#held) return;
    this.#report({ kind: "wrote", ...this.#held });
    this.#held = undefined;
    this.#allowance--;
  }
}

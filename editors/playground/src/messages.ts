// What the page and its workers say to each other, besides the Language Server Protocol.

/** A worker's first message. */
export type Job =
  | { kind: "check"; module: WebAssembly.Module }
  | { kind: "run"; module: WebAssembly.Module; uri: string; text: string; input: string };

export type Stream = "output" | "error";

export type RunEvent =
  | { kind: "wrote"; stream: Stream; text: string }
  | { kind: "cut" }
  | { kind: "ended"; status: number }
  | { kind: "failed"; reason: string };

/** How many characters of each stream the page is sent. */
export const OUTPUT_LIMIT = 100_000;

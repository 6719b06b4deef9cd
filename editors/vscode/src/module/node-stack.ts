// The stack that a worker gets under Node, and how deep a program it allows.

import type { Depth } from "../../../wasm/instance.ts";

export const STACK_MEGABYTES = 64;
export const DEPTH: Depth = { nesting: 1000, chain: 10_000 };

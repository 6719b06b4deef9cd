// What the editor's features may use.

import type { Location } from "vscode-languageserver-protocol";
import type { Client } from "../client.ts";
import type { Span } from "../places.ts";

export interface Context {
  client: Client;
  /** Opens an explanation, by default in the view last chosen. */
  explain: (span: Span, view?: string) => void;
  /** Selects a place in the program, or shows one in the library or the manual. */
  reveal: (location: Pick<Location, "uri"> & Partial<Location>) => void;
}

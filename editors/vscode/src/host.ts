// What differs between VS Code on a computer and VS Code in a browser.

import type * as vscode from "vscode";
import type { BaseLanguageClient, LanguageClientOptions } from "vscode-languageclient";
import type { ModuleWorker } from "./module/messages.ts";

export interface Host {
  /** Whether the module can read this URI by itself. Otherwise it gets a copy. */
  reads(uri: vscode.Uri): boolean;
  startWorker(): Promise<ModuleWorker>;
  /**
   * A client of the `smelt` program, or `"module"` if the WebAssembly module is to serve instead.
   * It tells the user when there is neither.
   */
  programClient(
    options: LanguageClientOptions,
    log: vscode.LogOutputChannel,
  ): Promise<BaseLanguageClient | "module" | undefined>;
}

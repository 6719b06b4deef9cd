// The life of the language server: starting it, restarting it, its settings and its log.

import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  ResponseError,
  State,
  type BaseLanguageClient,
  type LanguageClientOptions,
  type Range,
  type TextDocumentIdentifier,
} from "vscode-languageclient";
import { setCommandAside } from "./after-edit.ts";
import type { Host } from "./host.ts";
import { indentOnType, indentRange } from "./indentation.ts";
import { ModuleClient } from "./module/client.ts";
import { setNotesAside } from "./problem-notes.ts";

export const PATH_SETTING = "smelt.server.path";

/** That of the library's files when the WebAssembly module is the server. */
export const BUNDLED_SCHEME = "smelt-bundled";

function folderSchemes(): string[] {
  return (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme);
}

/** The documents that the server checks. */
export function documents(): (
  { scheme: string; language: string } | { scheme: string; pattern: string }
)[] {
  const languages = ["sml", "mlb", "cm", "mllex", "mlyacc"];
  const inFolders = [...new Set(["file", ...folderSchemes()])].flatMap((scheme) => [
    ...languages.map((language) => ({ scheme, language })),
    { scheme, pattern: "**/smelt.toml" },
  ]);
  const others = ["untitled", BUNDLED_SCHEME].map((scheme) => ({ scheme, language: "sml" }));
  return [...inFolders, ...others];
}

export interface SelectionParams {
  textDocument: TextDocumentIdentifier;
  range: Range;
}

export function selectionParams(
  { code2ProtocolConverter: convert }: BaseLanguageClient,
  document: vscode.TextDocument,
  range: vscode.Range,
): SelectionParams {
  return {
    textDocument: convert.asTextDocumentIdentifier(document),
    range: convert.asRange(range),
  };
}

/** Tells the user why the server declined a request. */
export function showRefusal(error: unknown): undefined {
  if (!(error instanceof ResponseError)) throw error;
  // A notification would make a link of `[text](target)`.
  void vscode.window.showWarningMessage(`smelt: ${error.message.replaceAll("](", "] (")}`);
}

type ServerCommand = (client: BaseLanguageClient, parameters: unknown[]) => Promise<void>;

export class Server {
  readonly #log = vscode.window.createOutputChannel("smelt", { log: true });
  readonly #changed = new vscode.EventEmitter<void>();
  readonly #host: Host;
  readonly #extension: vscode.Uri;
  readonly #takenOver = new Map<string, ServerCommand>();
  #client: BaseLanguageClient | undefined;
  /** Starts and stops run in turn, so that two quick restarts leave one server. */
  #queue = Promise.resolve();

  /** Fires when the server starts or stops. */
  readonly onDidChangeState = this.#changed.event;

  constructor(context: vscode.ExtensionContext, host: Host) {
    this.#host = host;
    this.#extension = context.extensionUri;
    context.subscriptions.push(
      this.#log,
      this.#changed,
      vscode.commands.registerCommand("smelt.restart", () => this.restart()),
      vscode.commands.registerCommand("smelt.showLog", () => {
        this.#log.show(true);
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.restart()),
      vscode.workspace.onDidChangeWorkspaceFolders(async ({ added, removed }) => {
        // Which server is used, and what is copied for it, depends on the virtual folders.
        if (![...added, ...removed].every(({ uri }) => host.reads(uri))) await this.restart();
      }),
      vscode.workspace.onDidChangeConfiguration((event) => this.#reconfigure(event)),
    );
  }

  /** The client, while the server runs. */
  get client(): BaseLanguageClient | undefined {
    return this.#client?.state === State.Running ? this.#client : undefined;
  }

  /** Registers a command that needs the server and an editor. */
  editorCommand(
    name: string,
    run: (client: BaseLanguageClient, editor: vscode.TextEditor) => Promise<void>,
  ): vscode.Disposable {
    return vscode.commands.registerCommand(name, async () => {
      const editor = vscode.window.activeTextEditor;
      if (!this.client) void vscode.window.showErrorMessage("The smelt server is not running.");
      else if (editor) await run(this.client, editor).catch(showRefusal);
    });
  }

  /** Runs one of the server's commands here instead. */
  takeOver(name: string, run: ServerCommand): void {
    this.#takenOver.set(name, run);
  }

  /** Resolves once the starts and stops that have been asked for are over. */
  settled(): Promise<void> {
    return this.#queue;
  }

  restart(): Promise<void> {
    void this.stop();
    return this.#enqueue(() => this.#start());
  }

  stop(): Promise<void> {
    return this.#enqueue(async () => {
      const client = this.#client;
      this.#client = undefined;
      await client?.dispose();
    });
  }

  #enqueue(action: () => Promise<void>): Promise<void> {
    this.#queue = this.#queue.then(action).catch((error: unknown) => {
      this.#log.error(String(error));
    });
    return this.#queue;
  }

  async #start(): Promise<void> {
    const options: LanguageClientOptions = {
      documentSelector: documents(),
      outputChannel: this.#log,
      initializationOptions: settings,
      middleware: {
        handleDiagnostics: setNotesAside,
        provideOnTypeFormattingEdits: indentOnType,
        provideDocumentRangeFormattingEdits: (...request) => indentRange(this.client, ...request),
        resolveCodeAction: setCommandAside,
        executeCommand: async (name, parameters, next) => {
          const run = this.#takenOver.get(name);
          const result: unknown =
            run && this.client ? run(this.client, parameters) : next(name, parameters);
          return await result;
        },
      },
    };
    const client = await this.#host.programClient(options, this.#log);
    if (!client) {
      this.#log.info(`No server found; see ${PATH_SETTING}`);
      return;
    }
    if (client === "module") this.#log.info("Starting the WebAssembly module");
    this.#client =
      client === "module" ? new ModuleClient(this.#host, this.#extension, options) : client;
    this.#client.onDidChangeState(() => {
      this.#changed.fire();
    });
    await this.#client.start();
  }

  async #reconfigure(event: vscode.ConfigurationChangeEvent): Promise<void> {
    if (event.affectsConfiguration(PATH_SETTING)) {
      await this.restart();
    } else if (event.affectsConfiguration("smelt")) {
      // Queued, so that a server that is still starting hears of it.
      await this.#enqueue(async () => {
        const change = { settings: { smelt: settings() } };
        await this.client?.sendNotification(DidChangeConfigurationNotification.type, change);
      });
    }
  }
}

function settings(): object {
  const configuration = vscode.workspace.getConfiguration("smelt");
  return {
    hints: configuration.get<unknown>("hints"),
    diagnostics: configuration.get<unknown>("diagnostics"),
    log: configuration.get<unknown>("log"),
  };
}

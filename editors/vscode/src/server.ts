// The life of the language server: starting it, restarting it, its settings and its log.

import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  ResponseError,
  State,
  type Range,
  type TextDocumentIdentifier,
} from "vscode-languageclient/node";
import { indentOnType, indentRange } from "./indentation.ts";
import { setNotesAside } from "./problem-notes.ts";
import { PATH_SETTING, serverProgram } from "./server-program.ts";

export const DOCUMENTS = [
  ...["sml", "mlb", "cm", "mllex", "mlyacc"].map((language) => ({ scheme: "file", language })),
  { scheme: "untitled", language: "sml" },
  { scheme: "file", pattern: "**/smelt.toml" },
];

export interface SelectionParams {
  textDocument: TextDocumentIdentifier;
  range: Range;
}

export function selectionParams(
  { code2ProtocolConverter: convert }: LanguageClient,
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

type ServerCommand = (client: LanguageClient, parameters: unknown[]) => Promise<void>;

export class Server {
  readonly #log = vscode.window.createOutputChannel("smelt", { log: true });
  readonly #changed = new vscode.EventEmitter<void>();
  readonly #bundleFolder: string;
  readonly #takenOver = new Map<string, ServerCommand>();
  #client: LanguageClient | undefined;
  /** Starts and stops run in turn, so that two quick restarts leave one server. */
  #queue = Promise.resolve();

  /** Fires when the server starts or stops. */
  readonly onDidChangeState = this.#changed.event;

  constructor(context: vscode.ExtensionContext) {
    this.#bundleFolder = context.asAbsolutePath("server");
    context.subscriptions.push(
      this.#log,
      this.#changed,
      vscode.commands.registerCommand("smelt.restart", () => this.restart()),
      vscode.commands.registerCommand("smelt.showLog", () => {
        this.#log.show(true);
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.restart()),
      vscode.workspace.onDidChangeConfiguration((event) => this.#reconfigure(event)),
    );
  }

  /** The client, while the server runs. */
  get client(): LanguageClient | undefined {
    return this.#client?.state === State.Running ? this.#client : undefined;
  }

  /** Registers a command that needs the server and an editor. */
  editorCommand(
    name: string,
    run: (client: LanguageClient, editor: vscode.TextEditor) => Promise<void>,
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
    const command = await serverProgram(this.#bundleFolder, this.#log);
    this.#log.info(command ? `Starting ${command}` : `No server found; see ${PATH_SETTING}`);
    if (!command) return;
    this.#client = new LanguageClient(
      "smelt",
      { command, args: ["lsp"] },
      {
        documentSelector: DOCUMENTS,
        outputChannel: this.#log,
        initializationOptions: settings,
        middleware: {
          handleDiagnostics: setNotesAside,
          provideOnTypeFormattingEdits: indentOnType,
          provideDocumentRangeFormattingEdits: (...request) => indentRange(this.client, ...request),
          executeCommand: async (name, parameters, next) => {
            const run = this.#takenOver.get(name);
            const result: unknown =
              run && this.client ? run(this.client, parameters) : next(name, parameters);
            return await result;
          },
        },
      },
    );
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

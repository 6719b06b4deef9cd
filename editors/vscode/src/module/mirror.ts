// Copies of the workspace's files for the module, which cannot wait for the editor to read them.

import * as vscode from "vscode";
import type { Copy, CopyChange } from "./messages.ts";

const WANTED = /\.(sml|sig|fun|ml|mlb|cm|grm|yacc|lex|y|l|toml|gitignore|ignore)$/i;
/** `.cm` holds what SML/NJ has compiled. */
const UNWANTED_FOLDER = /^(\.git|\.cm|node_modules)$/;
const MOST_ENTRIES = 20_000;

export class Mirror {
  readonly #folders: vscode.Uri[];
  readonly #copies = new Map<string, Copy>();
  readonly #changed = new vscode.EventEmitter<CopyChange[]>();
  readonly #subscriptions: vscode.Disposable[] = [];
  /** Reads run in turn, so that an older one cannot overwrite a newer. */
  #queue = Promise.resolve();
  #hasWarned = false;

  readonly onDidChange = this.#changed.event;

  constructor(folders: vscode.Uri[]) {
    this.#folders = folders;
    const refresh = (...uris: readonly vscode.Uri[]): void => {
      for (const uri of uris) this.#refresh(uri);
    };
    for (const folder of folders) {
      const pattern = new vscode.RelativePattern(folder, "**/*");
      const watcher = vscode.workspace.createFileSystemWatcher(pattern);
      this.#subscriptions.push(watcher);
      watcher.onDidCreate(refresh);
      watcher.onDidDelete(refresh);
      watcher.onDidChange((uri) => {
        // What has changed in a folder has an event of its own.
        if (this.#copies.get(uri.toString())?.kind !== "folder") refresh(uri);
      });
    }
    // Not every virtual file system reports what the editor itself does.
    this.#subscriptions.push(
      vscode.workspace.onDidSaveTextDocument(({ uri }) => {
        refresh(uri);
      }),
      vscode.workspace.onDidCreateFiles(({ files }) => {
        refresh(...files);
      }),
      vscode.workspace.onDidDeleteFiles(({ files }) => {
        refresh(...files);
      }),
      vscode.workspace.onDidRenameFiles(({ files }) => {
        refresh(...files.flatMap(({ oldUri, newUri }) => [oldUri, newUri]));
      }),
    );
    refresh(...folders);
  }

  /** All the copies, once the reads that have begun are over. */
  async all(): Promise<CopyChange[]> {
    await this.#queue;
    return [...this.#copies];
  }

  dispose(): void {
    for (const subscription of this.#subscriptions) subscription.dispose();
    this.#changed.dispose();
  }

  #refresh(uri: vscode.Uri): void {
    const name = uri.toString();
    const isInside = (folder: vscode.Uri): boolean => {
      const start = folder.toString().replace(/\/$/, "");
      const parts = name.slice(start.length).split("/");
      return `${name}/`.startsWith(`${start}/`) && !parts.some((own) => UNWANTED_FOLDER.test(own));
    };
    if (!this.#folders.some(isInside)) return;
    this.#queue = this.#queue.then(async () => {
      this.#forget(name);
      const changes: CopyChange[] = [[name, undefined]];
      const status = await attempt(vscode.workspace.fs.stat(uri));
      if (status) await this.#read(uri, status.type, changes);
      this.#changed.fire(changes);
    });
  }

  #forget(uri: string): void {
    if (this.#copies.get(uri)?.kind === "folder") {
      for (const old of this.#copies.keys())
        if (old.startsWith(`${uri}/`)) this.#copies.delete(old);
    }
    this.#copies.delete(uri);
  }

  async #read(uri: vscode.Uri, type: vscode.FileType, changes: CopyChange[]): Promise<void> {
    if (this.#copies.size >= MOST_ENTRIES) {
      this.#warn();
      return;
    }
    const keep = (copy: Copy): void => {
      this.#copies.set(uri.toString(), copy);
      changes.push([uri.toString(), copy]);
    };
    const { fs } = vscode.workspace;
    if (type & vscode.FileType.File) {
      const contents = WANTED.test(uri.path) ? await attempt(fs.readFile(uri)) : undefined;
      keep({ kind: "file", modified: Date.now(), contents });
    } else if (type === vscode.FileType.Directory) {
      // A link to a folder is not followed, since it may lead in a circle.
      keep({ kind: "folder" });
      const entries = (await attempt(fs.readDirectory(uri))) ?? [];
      const wanted = entries.filter(([name]) => !UNWANTED_FOLDER.test(name));
      await Promise.all(
        wanted.map(([name, own]) => this.#read(vscode.Uri.joinPath(uri, name), own, changes)),
      );
    }
  }

  #warn(): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    void vscode.window.showWarningMessage(
      `smelt sees only ${MOST_ENTRIES.toLocaleString("en")} files of this workspace, so it may miss some. Open a smaller folder.`,
    );
  }
}

/** A file may be gone by the time that it is read. */
function attempt<T>(reading: Thenable<T>): Promise<T | undefined> {
  return Promise.resolve(reading).catch(() => undefined);
}

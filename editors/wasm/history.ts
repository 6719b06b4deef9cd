// What a fresh instance must be told to take the place of one that has trapped.

export interface Message {
  jsonrpc?: string;
  id?: number | string | null;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: unknown;
}

interface Position {
  line: number;
  character: number;
}

interface Document {
  uri: string;
  languageId: string;
  version: number;
  text: string;
}

interface DocumentParams {
  textDocument?: Document;
  contentChanges?: { range?: { start: Position; end: Position }; text: string }[];
}

/** The messages whose effect lasts, apart from those about documents. */
const SETTING_UP = new Set([
  "initialize",
  "initialized",
  "workspace/didChangeConfiguration",
  "workspace/didChangeWorkspaceFolders",
  "smelt/chooseProject",
]);

export class History {
  readonly #setUp: Message[] = [];
  readonly #documents = new Map<string, Document>();

  /** Takes note of a message from the client. Columns count UTF-16 units. */
  note(message: Message): void {
    if (SETTING_UP.has(message.method ?? "")) this.#setUp.push(message);
    const { textDocument, contentChanges } = (message.params ?? {}) as DocumentParams;
    if (!textDocument) return;
    const open = this.#documents.get(textDocument.uri);
    if (message.method === "textDocument/didOpen") {
      this.#documents.set(textDocument.uri, { ...textDocument });
    } else if (message.method === "textDocument/didClose") {
      this.#documents.delete(textDocument.uri);
    } else if (message.method === "textDocument/didChange" && open) {
      open.version = textDocument.version;
      for (const { range, text } of contentChanges ?? []) {
        const start = range ? offset(open.text, range.start) : 0;
        const end = range ? offset(open.text, range.end) : open.text.length;
        open.text = open.text.slice(0, start) + text + open.text.slice(end);
      }
    }
  }

  /** The messages that lead a fresh server to the present state. */
  replay(): Message[] {
    const openings = [...this.#documents.values()].map((textDocument): Message => ({
      jsonrpc: "2.0",
      method: "textDocument/didOpen",
      params: { textDocument },
    }));
    return [...this.#setUp, ...openings];
  }
}

/** A position past the end of a line, or of the text, stands for that end. */
function offset(text: string, { line, character }: Position): number {
  const breaks = /\r\n?|\n/g;
  let start = 0;
  for (let passed = 0; passed < line; passed++) {
    if (!breaks.test(text)) return text.length;
    start = breaks.lastIndex;
  }
  return Math.min(start + character, breaks.exec(text)?.index ?? text.length);
}

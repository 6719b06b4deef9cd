// The tests in the Testing view: those of the files being edited, and on request those of all files.

import * as vscode from "vscode";
import { withoutIcons } from "./quote.ts";
import type { Server } from "./server.ts";
import { asRange, VALUES, type Item } from "./value-items.ts";

const SOURCES = "**/*.{sml,fun,ML}";

export class TestView {
  readonly #server: Server;
  readonly #controller = vscode.tests.createTestController("smelt", "Standard ML");
  readonly #profile: vscode.TestRunProfile;
  /** The results last recorded for each file, as JSON. */
  readonly #recorded = new Map<string, string>();

  constructor(server: Server) {
    this.#server = server;
    this.#profile = this.#controller.createRunProfile(
      "Run",
      vscode.TestRunProfileKind.Run,
      (request, token) => this.#run(request, token),
    );
    this.#controller.refreshHandler = (token) => this.#run(new vscode.TestRunRequest(), token);
  }

  /** Lists the results of a run that nobody asked for, which must open no pane and no peek. */
  show(uri: vscode.Uri, items: Item[]): void {
    const tests = this.#list(uri, items);
    const results = JSON.stringify(tests.map(([{ id }, { kind }]) => [id, kind]));
    if (results === (this.#recorded.get(uri.toString()) ?? "[]")) return;
    this.#recorded.set(uri.toString(), results);
    if (tests.length === 0) return;
    const included = tests.map(([test]) => test);
    const request = new vscode.TestRunRequest(included, undefined, this.#profile, true, true);
    const run = this.#controller.createTestRun(request, undefined, false);
    // The label at the end of the line already says why.
    for (const [test, item] of tests) record(run, test, item, []);
    run.end();
  }

  dispose(): void {
    this.#controller.dispose();
  }

  async #run(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    const { client } = this.#server;
    if (!client || !vscode.workspace.isTrusted) {
      const reason = client ? "runs code only in a trusted workspace" : "has no server running";
      void vscode.window.showErrorMessage(`smelt ${reason}.`);
      return;
    }
    const listed = request.include ?? [...this.#controller.items].map(([, file]) => file);
    const found = request.include ? [] : await vscode.workspace.findFiles(SOURCES);
    const uris = [...listed.flatMap(({ uri }) => uri ?? []), ...found];
    const run = this.#controller.createTestRun(request);
    const has = (chosen: readonly vscode.TestItem[], test: vscode.TestItem): boolean =>
      chosen.some(({ id }) => id === test.id || id === test.parent?.id);
    for (const [name, uri] of new Map(uris.map((uri) => [uri.toString(), uri]))) {
      const params = { textDocument: { uri: name }, when: "tests" } as const;
      const values = await client.sendRequest(VALUES, params, token).catch(() => undefined);
      if (token.isCancellationRequested) break;
      if (values === undefined) continue;
      for (const [test, item] of this.#list(uri, values?.items ?? [])) {
        const isChosen = !request.include || has(request.include, test);
        if (isChosen && !has(request.exclude ?? [], test)) record(run, test, item, [message(item)]);
      }
    }
    run.end();
  }

  /** Brings the file's entries up to date, and gives each with its result. */
  #list(uri: vscode.Uri, items: Item[]): [vscode.TestItem, Item][] {
    const { items: files } = this.#controller;
    const results = items.filter(({ test }) => test !== undefined);
    if (results.length === 0) {
      files.delete(uri.toString());
      return [];
    }
    const label = withoutIcons(vscode.workspace.asRelativePath(uri));
    const file =
      files.get(uri.toString()) ?? this.#controller.createTestItem(uri.toString(), label, uri);
    files.add(file);
    const namesakes = new Map<string, number>();
    const tests = results.map((item): [vscode.TestItem, Item] => {
      const name = item.test ?? "";
      const count = namesakes.get(name) ?? 0;
      namesakes.set(name, count + 1);
      const id = `${uri.toString()} ${String(count)} ${name.replaceAll("\0", "")}`;
      const test =
        file.children.get(id) ?? this.#controller.createTestItem(id, withoutIcons(name), uri);
      test.range = asRange(item.range);
      test.description = item.kind === "passed" ? "" : withoutIcons(item.label);
      return [test, item];
    });
    file.children.replace(tests.map(([test]) => test));
    return tests;
  }
}

function message({ text, got, expected }: Item): vscode.TestMessage {
  return got !== undefined && expected !== undefined
    ? vscode.TestMessage.diff(text, expected, got)
    : new vscode.TestMessage(text);
}

function record(
  run: vscode.TestRun,
  test: vscode.TestItem,
  { kind }: Item,
  messages: vscode.TestMessage[],
): void {
  if (kind === "passed") run.passed(test);
  else if (kind === "skipped") run.errored(test, messages);
  else run.failed(test, messages);
}

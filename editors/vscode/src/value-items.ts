// What the server says of a program that it has run.

import * as vscode from "vscode";
import {
  RequestType,
  type Location,
  type Range,
  type TextDocumentIdentifier,
} from "vscode-languageclient";

export interface Item {
  kind: "value" | "passed" | "failed" | "stopped" | "skipped";
  range: Range;
  label: string;
  text: string;
  /** The name of a test. */
  test?: string;
  got?: string;
  expected?: string;
  /** What the stepper can evaluate. */
  call?: Range;
  /** The uncaught exception, which is marked at the first place of the trace. */
  exception?: string;
  trace?: { location: Location; message: string }[];
}

export interface Values {
  items: Item[];
  output: string;
}

export const VALUES = new RequestType<
  { textDocument: TextDocumentIdentifier; when: "auto" | "always" | "tests" },
  Values | null,
  void
>("smelt/values");

export function asRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export function asLocation({ uri, range }: Location): vscode.Location {
  return new vscode.Location(vscode.Uri.parse(uri), asRange(range));
}

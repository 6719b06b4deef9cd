// A program and its explanation in the fragment of a link, which a browser sends to no server.
// docs/playground.md has the format.

import type { Position, Range } from "vscode-languageserver-protocol";
import { InputError } from "./notice.ts";
import { decode, NAME_LIMIT, SIZE_LIMIT, UNTITLED, type Program, type Subject } from "./program.ts";

const VERSION = 1;
const LENGTH_LIMIT = 100_000;
const ADVICE = "Save the program and send the file instead.";

export async function writeLink({ name, text, explanation }: Program): Promise<string> {
  const fields = new URLSearchParams({ v: String(VERSION), name });
  if (explanation) {
    const { view, range, step, stepInto = [] } = explanation;
    const place = ({ line, character }: Position): string => `${line + 1}.${character + 1}`;
    fields.set("view", view);
    fields.set("at", `${place(range.start)}-${place(range.end)}`);
    if (step !== undefined) fields.set("step", String(step + 1));
    for (const call of stepInto) fields.append("into", call);
  }
  const source = new Blob([text]);
  const packed = new Response(source.stream().pipeThrough(new CompressionStream("deflate")));
  // It has a checksum and comes last, so a link that is cut short is known to be.
  fields.set("code", toBase64(new Uint8Array(await packed.arrayBuffer())));
  const fragment = fields.toString();
  if (source.size > SIZE_LIMIT || fragment.length > LENGTH_LIMIT) {
    throw new InputError(`This program is too large for a link. ${ADVICE}`);
  }
  return fragment;
}

export async function readLink(fragment: string): Promise<Program> {
  if (fragment.length > LENGTH_LIMIT) {
    throw new InputError("This link is too long: the playground opens at most 100,000 characters.");
  }
  const fields = new URLSearchParams(fragment);
  const version = counted(fields.get("v"));
  if (version === undefined) throw damaged("it has no version");
  if (version > VERSION) {
    throw new InputError(
      `This link has format ${version}, and needs a newer playground than this.`,
    );
  }
  const text = await unpack(fields.get("code") ?? "");
  const name = fields.get("name")?.slice(0, NAME_LIMIT).trim() || UNTITLED;
  return { name, text, explanation: readSubject(fields, text) };
}

function readSubject(fields: URLSearchParams, text: string): Subject | undefined {
  const view = fields.get("view");
  if (view === null) return undefined;
  const range = readRange(fields.get("at") ?? "", text.split(/\r\n?|\n/));
  if (!range) throw damaged("its explanation is about no place in its program");
  const step = counted(fields.get("step"));
  if (fields.has("step") && step === undefined) throw damaged("its step is not a number from 1 up");
  return { view, range, step: step && step - 1, stepInto: fields.getAll("into") };
}

function readRange(written: string, lines: string[]): Range | undefined {
  const [, first = "", last = first] = /^(\d+\.\d+)(?:-(\d+\.\d+))?$/.exec(written) ?? [];
  const [start, end] = [first, last].map((place): Position | undefined => {
    const [line, column] = place.split(".").map(counted);
    if (!line || !column || column - 1 > (lines[line - 1]?.length ?? -1)) return undefined;
    return { line: line - 1, character: column - 1 };
  });
  if (!start || !end) return undefined;
  const isInOrder = (end.line - start.line || end.character - start.character) >= 0;
  return isInOrder ? { start, end } : undefined;
}

function counted(written: string | null): number | undefined {
  return /^[1-9]\d{0,8}$/.test(written ?? "") ? Number(written) : undefined;
}

/** Stops at the limit, since a short link can unpack to a thousand times its length. */
async function unpack(code: string): Promise<string> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  try {
    const packed = new Blob([fromBase64(code)]).stream();
    const reader = packed.pipeThrough(new DecompressionStream("deflate")).getReader();
    while (size <= SIZE_LIMIT) {
      const { done, value } = await reader.read();
      if (done) break;
      pieces.push(value);
      size += value.length;
    }
  } catch {
    throw damaged("its program is cut short or altered");
  }
  if (size > SIZE_LIMIT) {
    throw new InputError(
      "The program in this link is too large: the playground opens at most 1 MB.",
    );
  }
  const text = decode(new Uint8Array(await new Blob(pieces).arrayBuffer()));
  if (text === undefined) throw damaged("its program is not text in UTF-8");
  return text;
}

function damaged(reason: string): InputError {
  return new InputError(`This link is damaged: ${reason}. Check that all of it was copied.`);
}

function toBase64(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64(code: string): Uint8Array<ArrayBuffer> {
  const binary = atob(code.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

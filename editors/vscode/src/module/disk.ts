// The computer's own files, for the module under Node.

import * as fs from "node:fs";
import { homedir, tmpdir } from "node:os";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Entry, Files, Status } from "../../../wasm/files.ts";

/** A URI of another scheme fails like a file that is not there. */
function attempt<T>(uri: string, read: (path: string) => T): T | undefined {
  try {
    // The top of a drive comes without its slash.
    return read(fileURLToPath(uri.replace(/^file:\/\/\/[a-z]:$/i, "$&/")));
  } catch {
    return undefined;
  }
}

function status(path: string): Status | undefined {
  const own = fs.lstatSync(path, { throwIfNoEntry: false });
  if (!own) return undefined;
  const isLink = own.isSymbolicLink();
  const target = isLink && fs.existsSync(path) ? fs.statSync(path) : own;
  let kind: Status["kind"] = "other";
  if (target.isFile()) kind = "file";
  else if (target.isDirectory()) kind = "folder";
  // The later time tells a file from an older one that was moved into its place.
  return { kind, isLink, length: target.size, modified: Math.max(target.mtimeMs, target.ctimeMs) };
}

function entries(path: string): Entry[] {
  return fs.readdirSync(path, { withFileTypes: true }).flatMap((entry): Entry[] => {
    if (entry.isSymbolicLink()) return [[entry.name, "link"]];
    if (entry.isDirectory()) return [[entry.name, "folder"]];
    return entry.isFile() ? [[entry.name, "file"]] : [];
  });
}

export const DISK: Files = {
  contents: (uri) => attempt(uri, (path) => fs.readFileSync(path)),
  status: (uri) => attempt(uri, status),
  entries: (uri) => attempt(uri, entries),
  realUri: (uri) => attempt(uri, (path) => pathToFileURL(fs.realpathSync.native(path)).href),
  specialFolder: (name) => pathToFileURL(name === "home" ? homedir() : tmpdir()).href,
};

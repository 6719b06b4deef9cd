// The built site on a plain web server, and a Chromium that can reach nothing else.

import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import * as path from "node:path";
import { chromium, type Browser } from "playwright-core";

export const TARGET = path.resolve("../../target");
export const SITE = process.env.SMELT_PLAYGROUND ?? path.join(TARGET, "package/playground");

/** The site is not at the root of its host, as few are. */
const FOLDER = "/course/playground/";

const MEDIA_TYPES: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
  ".wasm": "application/wasm",
};

const BROWSER_ARGUMENTS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

export interface Host {
  address: string;
  /** Files to serve in place of the site's, by name. `null` takes one away. */
  files: Map<string, string | Buffer | null>;
  mediaTypes: Record<string, string>;
  close(): void;
}

export async function serve(): Promise<Host> {
  if (!existsSync(path.join(SITE, "index.html"))) throw new Error(`no site is built in ${SITE}`);
  const files: Host["files"] = new Map();
  const mediaTypes = { ...MEDIA_TYPES };
  const server = createServer(({ url = "" }, response) => {
    const [address = ""] = url.split("?");
    const name = address === FOLDER ? "index.html" : path.basename(address);
    const file = path.join(SITE, name);
    let contents = files.get(name);
    if (contents === undefined && address.startsWith(FOLDER) && existsSync(file))
      contents = readFileSync(file);
    const type = mediaTypes[path.extname(name)] ?? "application/octet-stream";
    response.writeHead(contents ? 200 : 404, { "content-type": type }).end(contents);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as AddressInfo;
  const close = (): void => {
    server.close();
    server.closeAllConnections();
  };
  return { address: `http://127.0.0.1:${port}${FOLDER}`, files, mediaTypes, close };
}

export function launch(): Promise<Browser> {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const executablePath = folders.map((folder) => path.join(folder, "chromium")).find(existsSync);
  if (!executablePath) throw new Error("there is no `chromium` on PATH");
  return chromium.launch({ executablePath, args: BROWSER_ARGUMENTS });
}

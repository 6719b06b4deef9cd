// Writes the static site: `npm run build -- MODULE.wasm OUT_FOLDER`.

import { build, type BuildOptions, type Metafile } from "esbuild";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import * as path from "node:path";

const BUNDLING = {
  bundle: true,
  minify: true,
  write: false,
  metafile: true,
  outdir: ".",
  target: "es2023",
  legalComments: "none",
  loader: { ".sml": "text" },
} satisfies BuildOptions;

type Site = Map<string, Uint8Array | string>;

async function makeSite(module: string): Promise<Site> {
  const site: Site = new Map();
  const entryPoints = [
    { in: "src/main.ts", out: "page" },
    { in: "src/styles/page.css", out: "page" },
    { in: "src/workers/worker.ts", out: "worker" },
  ];
  const { outputFiles, metafile } = await build({ ...BUNDLING, entryPoints });
  for (const file of outputFiles) site.set(path.basename(file.path), file.contents);
  site.set("smelt.wasm", readFileSync(module));
  site.set("icon.svg", readFileSync("../vscode/media/icon.svg"));
  site.set("NOTICES-page.txt", notices(metafile));

  let page = readFileSync("static/index.html", "utf8");
  const moduleNotices = path.join(path.dirname(module), "NOTICES.txt");
  if (existsSync(moduleNotices)) site.set("NOTICES.txt", readFileSync(moduleNotices));
  else page = page.replace(/<a href="NOTICES.txt"[^]*?<\/a\s*>\s+and\s/, "");
  site.set("index.html", page);

  // A browser fetches the site again when the service worker changes, and the hash makes it change.
  const hash = createHash("sha256");
  for (const contents of site.values()) hash.update(contents);
  const define = { SITE: JSON.stringify({ files: [...site.keys()], hash: hash.digest("hex") }) };
  const offline = await build({ ...BUNDLING, entryPoints: ["src/workers/offline.ts"], define });
  for (const file of offline.outputFiles) site.set(path.basename(file.path), file.contents);
  return site;
}

/** The licence texts of each package that has a file in the bundle. */
function notices({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const entries = [...new Set(folders)].sort().map((folder) => {
    const read = (name: string): string => readFileSync(path.join(folder, name), "utf8").trim();
    const { name, version } = JSON.parse(read("package.json")) as { name: string; version: string };
    const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    if (texts.length === 0) throw new Error(`${name} has no licence text`);
    return [`${name} ${version}`, ...texts.map(read)].join("\n\n");
  });
  const heading = "The scripts of smelt's playground include these packages.";
  return `${[heading, ...entries].join(`\n\n${"-".repeat(80)}\n`)}\n`;
}

// npm runs a script in the package's folder, and paths are meant from where the user is.
const [module, folder, extra] = process.argv
  .slice(2)
  .map((given) => path.resolve(process.env.INIT_CWD ?? ".", given));
if (!module || !folder || extra) {
  console.error("usage: npm run build -- MODULE.wasm OUT_FOLDER");
  process.exit(2);
}
if (!existsSync(module)) {
  console.error(`there is no module at ${module}`);
  process.exit(2);
}
const site = await makeSite(module);
mkdirSync(folder, { recursive: true });
for (const [name, contents] of site) writeFileSync(path.join(folder, name), contents);

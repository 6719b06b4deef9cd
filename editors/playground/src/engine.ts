// Loads smelt's WebAssembly module, and starts workers to run it in.

export interface Engine {
  module: WebAssembly.Module;
  startWorker(): Worker;
}

export async function loadEngine(): Promise<Engine> {
  // The script is kept, so that a later run has the one that goes with this module even if the site
  // has been updated since.
  const script = download("worker.js").then((response) => response.text());
  const [module, code] = await Promise.all([download("smelt.wasm").then(compile), script]);
  const address = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  return { module, startWorker: () => new Worker(address) };
}

async function download(name: string): Promise<Response> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${name}`);
  return response;
}

/** Compiling during the download needs a media type that not every server sends. */
async function compile(response: Response): Promise<WebAssembly.Module> {
  if (response.headers.get("content-type") === "application/wasm") {
    return WebAssembly.compileStreaming(response);
  }
  return WebAssembly.compile(await response.arrayBuffer());
}

// Starts the playground, and gives the page's buttons and keys their work.

import { onClick, part } from "./dom.ts";
import { dismissRemarksOnInput, reasonOf, warn } from "./notice.ts";
import { setUpPrograms } from "./panels/programs.ts";
import { setUpSharing } from "./panels/share.ts";
import { setUpTabs } from "./panels/tabs.ts";
import { Playground } from "./playground.ts";
import { readFile, saveFile } from "./program.ts";

const options = new URLSearchParams(location.search);
const isEmbedded = options.has("embed");
document.body.classList.toggle("embedded", isEmbedded);
document.documentElement.dataset.theme = options.get("theme") ?? "";

const playground = new Playground(isEmbedded);
const { editor, output, work } = playground;
const picker = part("file", HTMLInputElement);

const run = (): void => void output.run(playground.text());
const save = (): void => {
  saveFile(work.program);
};
const pick = (): void => {
  picker.click();
};

/** On a phone the focus would bring up the keyboard, over what there is to read. */
function focusEditor(): void {
  if (matchMedia("(pointer: fine)").matches) editor.view.focus();
}

async function openFile(file: File | undefined): Promise<void> {
  try {
    if (file) work.openNew(await readFile(file));
    focusEditor();
  } catch (error) {
    warn(reasonOf(error));
  }
}

function setUpButtons(): void {
  onClick("run", run);
  onClick("save", save);
  onClick("open", pick);
  // A phone has these two in the list of programs.
  onClick("save-listed", save);
  onClick("open-listed", () => {
    part("programs-dialog", HTMLDialogElement).close();
    pick();
  });
  onClick("explain", () => editor.commands.explain(editor.view));
  onClick("actions", () => editor.commands.openMenu(editor.view));
  onClick("reset", () => {
    playground.reset();
  });
  onClick("help", () => {
    part("help-dialog", HTMLDialogElement).showModal();
  });
  picker.addEventListener("change", () => {
    void openFile(picker.files?.[0]);
    // Or the same file could not be chosen twice.
    picker.value = "";
  });
}

function setUpKeys(): void {
  const stop = (): void => {
    output.stop();
  };
  addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    const keys = event.shiftKey
      ? { Enter: stop }
      : { Enter: run, s: save, ...(!isEmbedded && { o: pick }) };
    const act = new Map(Object.entries(keys)).get(event.key);
    if (!act) return;
    event.preventDefault();
    act();
  });
  if (/Mac|iPhone|iPad/.test(navigator.userAgent)) {
    for (const key of document.querySelectorAll("kbd"))
      key.textContent = key.textContent.replace("Ctrl", "⌘");
  }
}

async function keepForOffline(): Promise<void> {
  // Only a secure page has one.
  await navigator.serviceWorker.register("offline.js");
  await navigator.serviceWorker.ready;
  part("offline", HTMLElement).hidden = false;
}

async function start(): Promise<void> {
  const checker = playground.startChecker();
  await work.openAddress();
  if (!isEmbedded) focusEditor();
  // By now the browser has the module in its cache, and need not download it again.
  if (await checker) await keepForOffline().catch(() => undefined);
}

dismissRemarksOnInput();
setUpTabs();
setUpButtons();
setUpKeys();
setUpPrograms(work, focusEditor);
setUpSharing(() => playground.shared);
void start();

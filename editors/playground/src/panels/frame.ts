// The server's page for an explanation, in a sandbox. It is the page that VS Code shows, so the frame
// gives it the same way to talk to its host.

import { element } from "../dom.ts";

export type FrameMessage =
  | { type: "step"; index: number }
  | { type: "view"; view: string }
  | { type: "into"; call: string }
  | { type: "follow"; step: number; link: number }
  | { type: "leave" };

// The panel has its own buttons for the views.
const HOST = `<style>html { scrollbar-color: #8888 transparent }
#views { display: none } body { padding: 12px 16px } #source { white-space: pre-wrap }</style>
<script>
const acquireVsCodeApi = () => ({ postMessage: (message) => parent.postMessage(message, "*") });
addEventListener("keydown", ({ key }) => key === "Escape" && parent.postMessage({ type: "leave" }, "*"));
</script>`;

export class Frame {
  readonly #parent: HTMLElement;
  #shown: HTMLIFrameElement | undefined;
  /** A page stays in view until the next has loaded, so that nothing flickers. */
  #loading: { frame: HTMLIFrameElement; step: number | undefined; takesFocus: boolean } | undefined;

  constructor(parent: HTMLElement, listener: (message: FrameMessage) => void) {
    this.#parent = parent;
    addEventListener("message", ({ source, data }: MessageEvent<FrameMessage>) => {
      if (source && source === this.#loading?.frame.contentWindow) {
        // A page begins by naming its first step, which is not the one wanted.
        if (!this.#finishLoading()) return;
      }
      if (source && !this.#loading && source === this.#shown?.contentWindow) listener(data);
    });
  }

  get hasFocus(): boolean {
    return document.activeElement === this.#shown;
  }

  load(page: string, step: number | undefined, takesFocus: boolean): void {
    this.#loading?.frame.remove();
    // A new element, because a second page in the same one would enter the tab's history.
    const frame = element("iframe", "loading");
    frame.title = "Explanation";
    frame.sandbox.add("allow-scripts");
    const scheme = getComputedStyle(document.documentElement).colorScheme;
    frame.srcdoc = page.replace(
      "</head>",
      `<style>:root { color-scheme: ${scheme} }</style>${HOST}</head>`,
    );
    this.#loading = { frame, step, takesFocus };
    this.#parent.append(frame);
  }

  clear(): void {
    this.#parent.replaceChildren();
    this.#shown = this.#loading = undefined;
  }

  /** Gives whether the page stays at its first step. */
  #finishLoading(): boolean {
    if (!this.#loading) return true;
    const { frame, step, takesFocus } = this.#loading;
    frame.classList.remove("loading");
    if (takesFocus || this.hasFocus) frame.focus();
    this.#shown?.remove();
    [this.#shown, this.#loading] = [frame, undefined];
    if (step !== undefined) frame.contentWindow?.postMessage({ type: "go", index: step }, "*");
    return step === undefined;
  }
}

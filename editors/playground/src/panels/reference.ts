// Shows what comes with smelt: a signature of the library, or the manual's entry for a diagnostic.

import { EditorState } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import type { Range } from "vscode-languageserver-protocol";
import type { Client } from "../client.ts";
import { part } from "../dom.ts";
import { APPEARANCE } from "../editor/editor.ts";
import { markdown } from "../markup.ts";
import { tell } from "../notice.ts";
import { spanOf } from "../places.ts";
import { showTab } from "./tabs.ts";

export class Reference {
  readonly #client: Client;
  readonly #panel = part("reference", HTMLElement);
  #view: EditorView | undefined;

  constructor(client: Client) {
    this.#client = client;
  }

  async show(uri: string, range: Range | undefined): Promise<void> {
    const text = await this.#client
      .request<string | null>("smelt/bundledText", { uri })
      .catch(() => null);
    if (text === null) {
      tell("That is in a file which the playground does not have.");
      return;
    }
    this.#view?.destroy();
    this.#panel.replaceChildren();
    showTab("reference");
    if (range) this.#view = this.#showCode(text, range);
    else this.#panel.append(markdown(text));
  }

  #showCode(text: string, range: Range): EditorView {
    const { doc } = EditorState.create({ doc: text });
    const { from, to } = spanOf(doc, range);
    const marks = from < to ? [Decoration.mark({ class: "defined" }).range(from, to)] : [];
    return new EditorView({
      parent: this.#panel,
      doc,
      selection: { anchor: from },
      scrollTo: EditorView.scrollIntoView(from, { y: "center" }),
      extensions: [
        APPEARANCE,
        EditorState.readOnly.of(true),
        EditorView.decorations.of(Decoration.set(marks)),
        EditorView.contentAttributes.of({ "aria-label": "Library", inputmode: "none" }),
      ],
    });
  }
}

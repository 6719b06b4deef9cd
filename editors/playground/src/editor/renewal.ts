// Asks the server again after the text has changed, with one question under way at a time.

import type { Extension } from "@codemirror/state";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import type { Client } from "../client.ts";

interface Renewal {
  /** How long the typing must have paused. */
  milliseconds: number;
  renew: (view: EditorView) => Promise<void>;
  /** Whether the answer is only about the lines in view. */
  followsViewport?: boolean;
  /** The request by which the server says that its answer has changed. */
  refresh?: string;
}

export function renewed(client: Client, renewal: Renewal): Extension {
  return ViewPlugin.define((view) => {
    let pause: ReturnType<typeof setTimeout> | undefined;
    let latest = Promise.resolve();
    const renewSoon = (): void => {
      clearTimeout(pause);
      const own = setTimeout(() => {
        latest = latest.then(() => (pause === own ? renewal.renew(view) : undefined));
      }, renewal.milliseconds);
      pause = own;
    };
    const stopListening = renewal.refresh ? client.on(renewal.refresh, renewSoon) : undefined;
    renewSoon();
    return {
      update({ docChanged, viewportMoved }: ViewUpdate): void {
        if (docChanged || (viewportMoved && renewal.followsViewport)) renewSoon();
      },
      destroy(): void {
        clearTimeout(pause);
        pause = undefined;
        stopListening?.();
      },
    };
  });
}

// The tabs of the panel beside the code.

import { part } from "../dom.ts";

const NAMES = ["explanation", "output", "reference"] as const;
export type Tab = (typeof NAMES)[number];

const tabOf = (name: Tab): HTMLElement => part(`${name}-tab`, HTMLElement);

export function showTab(chosen: Tab): void {
  tabOf(chosen).hidden = false;
  for (const name of NAMES) {
    tabOf(name).ariaSelected = String(name === chosen);
    tabOf(name).tabIndex = name === chosen ? 0 : -1;
    part(name, HTMLElement).hidden = name !== chosen;
  }
  // The style sheet marks the code only while the explanation is in view.
  document.body.dataset.tab = chosen;
}

export function setUpTabs(): void {
  for (const name of NAMES) {
    tabOf(name).addEventListener("click", () => {
      showTab(name);
    });
    tabOf(name).addEventListener("keydown", ({ key }) => {
      if (key !== "ArrowLeft" && key !== "ArrowRight") return;
      const shown = NAMES.filter((other) => !tabOf(other).hidden);
      const next =
        shown.at((shown.indexOf(name) + (key === "ArrowLeft" ? -1 : 1)) % shown.length) ?? name;
      showTab(next);
      tabOf(next).focus();
    });
  }
}

import type { FrameLocator, Locator } from "playwright-core";
import type { Editor } from "./editor.ts";
import { scenario } from "./scenario.ts";

const NO_HINTS = { "editor.inlayHints.enabled": "off" };

const MAIN = `fun twice f x = f (f x)
val wrong = (fn n => n + 1) "two"
val next = map (fn n => n + 1) [1, 2]
`;

const GRADES = `fun sum [] = 0
  | sum (x :: xs) = x + sum xs

fun report name =
  let val title = "Marks of " ^ name
  in print title; sum title end
`;

function panel({ page }: Editor): FrameLocator {
  return page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
}

function marks({ page }: Editor): Locator {
  return page.locator('.view-overlays .cdr[class*="TextEditorDecorationType"]');
}

/** Repeats a gesture that a busy editor or a loading page may drop, until `effect` shows. */
async function until(effect: Locator, gesture: () => Promise<void>): Promise<void> {
  for (let attempts = 12; ; attempts--) {
    try {
      if (!(await effect.isVisible())) await gesture();
      await effect.waitFor({ timeout: 8000 });
      return;
    } catch (error) {
      if (attempts === 0) throw error;
    }
  }
}

function click(target: Locator, effect: Locator): Promise<void> {
  return until(effect, () => target.click({ timeout: 5000 }));
}

function followHover(editor: Editor, word: string, line: string, link: string, effect: Locator) {
  return until(effect, async () => {
    await editor.hover(word, link, line);
    await editor.page
      .locator(".monaco-hover:visible a", { hasText: link })
      .click({ timeout: 5000 });
  });
}

async function widen(editor: Editor): Promise<void> {
  await editor.page.setViewportSize({ width: 1280, height: 720 });
  await editor.command("View: Close Primary Side Bar");
  await editor.squiggle("error").waitFor();
}

for (const theme of ["Light", "Dark"]) {
  scenario(
    `an error and a hover lead to the facts, in a ${theme.toLowerCase()} theme`,
    {
      // The name must survive being part of a link.
      files: { "marks (50%).sml": GRADES },
      settings: { ...NO_HINTS, "workbench.colorTheme": `Default ${theme} Modern` },
    },
    async (editor) => {
      const page = panel(editor);
      await widen(editor);
      const meeting = page.getByRole("heading", { name: "Where they meet" });
      await until(editor.page.locator(".tab", { hasText: "Explanation: why" }), async () => {
        await editor.command("Go to Next Problem (Error, Warning, Info)");
        await editor.page.keyboard.press("Escape");
        await editor.codeAction("Explain this type error");
      });
      await meeting.waitFor();
      await page.locator("li.found").first().waitFor();
      await marks(editor).nth(3).waitFor();
      await editor.screenshot(`why error ${theme}`);

      const typing = page.getByRole("heading", { name: "sum : int list -> int" });
      await click(page.getByRole("button", { name: "Why sum?" }), typing);
      await marks(editor).nth(3).waitFor();
      await editor.screenshot(`why ${theme}`);

      const name = page.getByRole("heading", { name: "name : string" });
      await followHover(editor, "name", "fun report", "Why this type?", name);
      await editor.hover("report", "Why this type?", "fun report");
      await editor.screenshot(`why hover ${theme}`);
    },
  );
}

scenario(
  "the stepper marks each step in the code",
  { files: { "main.sml": MAIN }, settings: NO_HINTS },
  async (editor) => {
    const { page } = editor;
    const stepper = panel(editor);
    const button = (name: string) => stepper.getByRole("button", { name });
    const mark = marks(editor).first();
    // Each try starts from the same step, as a click that seemed lost may still have counted.
    const next = (from: number, to: number) =>
      until(stepper.getByText(`Step ${String(to)} of`), async () => {
        await stepper.getByRole("slider").fill(String(from - 1));
        await button("Next").click();
      });
    const explain = (line: number, column: number, effect: Locator) =>
      until(effect, async () => {
        await editor.command("View: Focus First Editor Group");
        await editor.goTo(line, column);
        await editor.codeAction("Explain this type");
      });
    await widen(editor);

    await explain(1, 6, stepper.getByRole("heading", { name: "twice :" }));
    await click(button("Rewrite to its type"), stepper.getByText("Step 1 of"));
    await marks(editor).nth(1).waitFor({ state: "detached" });
    const first = await mark.getAttribute("style");
    await next(1, 2);
    await next(3, 4);
    await mark.and(page.locator(`:not([style="${first ?? ""}"])`)).waitFor();
    await click(stepper.locator(".rule-name"), stepper.getByText("Hindley and Milner"));
    await editor.screenshot("stepper");
    await stepper.getByLabel("Skip unification steps").check();
    await next(4, 6);
    await next(6, 10);

    await until(stepper.getByRole("heading", { name: "Typing derivation" }), async () => {
      const row = page.locator(".quick-input-list .monaco-list-row", {
        hasText: "Typing derivation",
      });
      await click(page.getByRole("button", { name: "Choose View" }), row);
      await row.click({ timeout: 5000 });
    });
    await editor.screenshot("derivation");

    await explain(3, 6, stepper.getByRole("heading", { name: "next : int list" }));
    await click(button("Evaluation"), stepper.getByText("Step 1 of 2"));
    await click(button("Step into map"), stepper.getByText("Step 1 of 8"));
    await editor.screenshot("eval");

    const meeting = stepper.getByRole("heading", { name: "Where they meet" });
    await followHover(editor, "two", "val wrong", "Why is this an error?", meeting);
    await click(button("Rewrite to its type"), stepper.getByText("Step 1 of"));
    await click(button("Go to the stuck step"), stepper.locator(".is-stuck"));
    await editor.screenshot("stuck");
    await editor.command("View: Close Editor");
    await mark.waitFor({ state: "detached" });
  },
);

scenario(
  "the panel stays with its expression, and nothing covers it",
  { files: { "main.sml": MAIN }, settings: NO_HINTS },
  async (editor) => {
    const page = panel(editor);
    await widen(editor);
    const heading = (name: string) => page.getByRole("heading", { name });
    await followHover(editor, "next", "val next", "Why this type?", heading("next : int list"));
    await editor.page.locator(".monaco-hover:visible").waitFor({ state: "detached" });

    await editor.command("View: Focus First Editor Group");
    await editor.goTo(1, 1);
    await editor.type("val a = 1\nval b = 2\n");
    await editor.goTo(5, 30);
    await editor.type(" > 0");
    await heading("next : bool list").waitFor();
    await marks(editor).first().waitFor();
    await click(page.getByRole("button", { name: "Algorithm W" }), heading("Algorithm W"));
    await page.locator("#source", { hasText: "val next" }).waitFor();
    await editor.screenshot("followed");
  },
);

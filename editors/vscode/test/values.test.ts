import assert from "node:assert/strict";
import type { Editor } from "./editor.ts";
import { scenario } from "./scenario.ts";

/** No compiler, nor anything else, is on PATH. */
const prepare = (home: string): NodeJS.ProcessEnv => ({ PATH: home });

function label(editor: Editor, text: string): Promise<void> {
  return editor.label(text.replaceAll(" ", "\u00a0"));
}

scenario(
  "a wrong function fails its test, and passes once it is mended",
  { files: { "main.sml": "" }, prepare },
  async (editor) => {
    await editor.ready();
    await editor.type("fun double n = n + 3\nval test1 = double 2 = 4\nval six = double 3");
    await label(editor, "✗ got 5, expected 4");
    await label(editor, "= 6");
    await editor.line("fun double (n: int)").waitFor();
    await editor.screenshot("values failed");

    await editor.page.keyboard.press("Control+Home");
    await editor.page.keyboard.press("End");
    await editor.page.keyboard.press("Backspace");
    await editor.type("n");
    await label(editor, "✓ passed");

    await editor.command("Testing: Focus on Test Explorer View");
    await editor.page.getByRole("treeitem", { name: /main\.sml \(Passed\)/ }).waitFor();
    await editor.screenshot("values passed");

    await editor.command("smelt: Run File");
    await editor.terminal("val six = 6 : int").waitFor();
    await editor.screenshot("values run");
  },
);

const homework = `fun first xs = hd xs
fun forever n = forever (n + 1) : int
val squares = List.tabulate (40, fn n => n * n)
val broken = first [] + 1
val stuck = forever 0
val later = stuck + 1
val () = print "hello\\n"
val 3 = first [3]
`;

scenario(
  "an exception, a loop and output each show on their own line",
  { files: { "main.sml": homework }, prepare },
  async (editor) => {
    await editor.ready();
    await label(editor, "uncaught exception Empty");
    await label(editor, "stopped after 10,000,000 steps");
    await label(editor, "not run: `stuck` has no value");
    await label(editor, 'prints "hello\\n"');
    await label(editor, "✓ passed");
    await editor.squiggle("warning").waitFor();
    await editor.hover("squares", "1444, 1521]");
    await editor.hover("hd", "called here");
    await editor.screenshot("values exception");
    await editor.command("smelt: Show Program Output");
    await editor.page.locator(".view-line", { hasText: /^hello$/ }).waitFor();

    await editor.goTo(8, 2);
    await editor.codeAction("Step through");
    const stepper = editor.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
    await stepper.getByText("ev-call").first().waitFor();
  },
);

scenario(
  "nothing runs by itself in an untrusted workspace",
  { files: { "main.sml": "val answer = 6 * 7\n" }, untrusted: true },
  async (editor) => {
    await editor.line("val answer: int").waitFor();
    await editor.hover("answer", "answer : int");
    // The pause after which values are asked for has passed several times over.
    await editor.page.waitForTimeout(2000);
    const labels = await editor.page
      .locator(".view-line span")
      .evaluateAll((spans) => spans.map((span) => getComputedStyle(span, "::after").content));
    assert.ok(!labels.join().includes("42"));
  },
);

import assert from "node:assert/strict";
import { scenario } from "./visitor.ts";

scenario("values and tests follow the text", async (visitor) => {
  await visitor.open("fun double n = n + 2\nval test1 = double 3 = 6\nval first : int = hd []\n");
  await visitor.sees(".result", ["✗ got 5, expected 6", "uncaught exception Empty"]);
  await visitor.sees(".problem.warning", ["hd []"]);
  await visitor.screenshot("values");
  await visitor.goTo("+");
  await visitor.press("Delete", "*");
  await visitor.sees(".result.passed", ["✓ passed"]);
});

scenario("Run shows output, reads input, and says how the program ended", async (visitor) => {
  await visitor.open('val () = print ("é " ^ valOf (TextIO.inputLine TextIO.stdIn))\n');
  await visitor.press("Control+Enter");
  await visitor.sees("#run-status", ["Ended with status 1."]);
  await visitor.sees("#printed .error", /uncaught exception Option/);

  await visitor.find("summary").click();
  await visitor.press("Tab");
  await visitor.type("typed\n");
  await visitor.click("Run");
  await visitor.sees("#run-status", ["Finished."]);
  await visitor.sees("#printed", ["é typed\n"]);
  await visitor.screenshot("output");

  await visitor.goTo("print");
  await visitor.type("app (print o Int.toString) (List.tabulate (9000, fn n => n)) before ");
  await visitor.press("Control+Enter");
  await visitor.sees("#printed", [`${[...Array(9000).keys()].join("")}é typed\n`]);

  await visitor.goTo("app");
  await visitor.type("1 + ");
  await visitor.press("Control+Enter");
  await visitor.sees("#printed .error", /^main.sml:1:\d+: error: /);
  await visitor.screenshot("not run");
});

scenario(
  "a program without end leaves the page and the checker free, and Stop ends it",
  async (visitor) => {
    await visitor.open('fun loop () : unit = loop ()\nval () = (print "begun"; loop ())\n');
    await visitor.click("Run");
    await visitor.sees("#printed", ["begun"]);
    await visitor.goTo("fun");
    await visitor.type("val n = 1 + 1\n");
    await visitor.sees(".result", /= 2.*stopped after/);
    await visitor.sees("#run-status", ["Running…"]);
    assert.equal(visitor.page.workers().length, 2);
    const closed = visitor.page.workers().map((worker) => worker.waitForEvent("close"));
    await visitor.click("Stop");
    await visitor.sees("#run-status", ["Stopped."]);
    await Promise.any(closed);

    await visitor.goTo("loop ()\n");
    await visitor.press("Shift+End");
    await visitor.type('(print "x"; loop ())');
    await visitor.press("Control+Enter");
    await visitor.sees("#printed .cut", /The rest is not shown/);
    assert.equal(
      (await visitor.find("#printed .output").allTextContents()).join("").length,
      100_000,
    );
    await visitor.press("Control+Shift+Enter");
    await visitor.sees("#run-status", ["Stopped."]);
  },
);

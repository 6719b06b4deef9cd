import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { eventually, linkTo, scenario } from "./visitor.ts";

const SUM = `(* Adds up \`xs\`. *)
fun sum [] = 0
  | sum (x :: xs) = x + sum xs
fun double n = 2 * n
val total = sum (map double [1, 2])
`;

scenario("types are drawn in the text, and in hovers", async (visitor) => {
  await visitor.open(SUM);
  await visitor.sees(".function-type", ["sum : int list -> int"]);
  await visitor.sees(".hint", ["(", ": int)", ": int", ": int"]);
  await visitor.sees(".result", ["= 6"]);

  await visitor.find("#editor .name-function").getByText("map").hover();
  await visitor.sees(".hover", /\('a -> 'b\) -> 'a list -> 'b list.*\(int -> int\) -> int list/s);
  await visitor.screenshot("hover");
  await visitor.page.mouse.move(0, 0);
  await visitor.sees(".hover", []);

  await visitor.goTo("sum (map");
  await visitor.press("Control+i");
  await visitor.sees(".hover", /sum : int list -> int.*Adds up xs\.Why this type\?/s);
  await visitor.press("Escape");
  await visitor.sees(".hover", []);

  await visitor.find(".hint").last().dblclick();
  await visitor.hasText(/val total ?: int = sum/);

  await visitor.press("Control+End");
  await visitor.type("fun triple x = x * 3");
  await visitor.sees(".line-type", ["triple : int -> int"]);
  await visitor.press("ArrowUp");
  await visitor.sees(".line-type", []);
  await visitor.sees(".cm-line:last-child .hint", ["(", ": int)", ": int"]);
});

scenario("an error shows in the text, and has its fix in three places", async (visitor) => {
  await visitor.open("val count = 3\n");
  await visitor.press("Control+End");
  await visitor.type("val half = 1.0 / count");
  const [wrong, mended] = [/1\.0 \/ count$/, /1\.0 \/ real count$/];
  await visitor.sees(".problem.error", ["count"]);
  await visitor.sees(".label.message", /count has type int, but real is needed/);
  await visitor.sees("#summary", ["1 error"]);

  await visitor.press("Control+.");
  await visitor.sees(".menu :focus", ["Change to real count"]);
  await visitor.screenshot("actions");
  await visitor.press("Enter");
  await visitor.hasText(mended);
  await visitor.sees("#summary", ["No problems"]);

  await visitor.press("Control+z");
  await visitor.hasText(wrong);
  await visitor.click("Change to real count", "#problems");
  await visitor.hasText(mended);
  await visitor.sees("#summary", ["No problems"]);

  await visitor.press("Control+z", "Control+Home");
  await visitor.sees("#summary", ["1 error"]);
  await visitor.press("F8");
  await visitor.sees(".hover", /Line 1: count is declared here/);
  await visitor.screenshot("error");
  await visitor.click("Change to real count", ".hover");
  await visitor.hasText(mended);
  await visitor.sees("#summary", ["No problems"]);

  await visitor.press("Control+z");
  await visitor.click("type-mismatch", "#problems");
  await visitor.sees("#reference h2", ["type-mismatch"]);
  await visitor.screenshot("manual");
});

scenario("an action that the server resolves selects its first hole", async (visitor) => {
  await visitor.open("datatype t = A | B\nfun name t = case t of A => 1\n");
  await visitor.sees("#summary", ["1 warning"]);
  await visitor.goTo("case");
  await visitor.press("Control+.");
  await visitor.sees(".menu :focus", /missing/);
  await visitor.press("Enter");
  await visitor.hasText(/B => _/);
  await visitor.type("2");
  await visitor.hasText(/B => 2/);
  await visitor.sees("#summary", ["No problems"]);
});

scenario("completion offers names with their types, and snippets", async (visitor) => {
  await visitor.open("");
  await visitor.type("val n = List.tab");
  await visitor.sees("li[aria-selected]", /^tabulateint \* \(int -> 'a\) -> 'a list/);
  await visitor.sees(".cm-completionInfo", /Size/);
  await visitor.screenshot("completion");
  // The list in view is for the key before, and Tab waits for the next.
  await visitor.press("u", "Tab");
  await visitor.hasText("val n = List.tabulate");
  await visitor.type(" (2, Int.toString");
  // Enter does not accept a word that is already whole.
  await visitor.sees(
    ".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) .cm-completionMatchedText",
    ["toString"],
  );
  await visitor.press("Enter");
  await visitor.hasText(/^val n = List.tabulate \(2, Int.toString\n *$/);

  await visitor.press("Control+a");
  await visitor.type("datat");
  await visitor.sees(
    ".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) .cm-completionMatchedText",
    /^datat(,|$)/,
  );
  await visitor.press("ArrowDown");
  await visitor.sees("li[aria-selected] .cm-completionDetail", ["datatype name = …"]);
  await visitor.press("Tab");
  await visitor.type("colour");
  await visitor.press("Tab");
  await visitor.type("Red");
  await visitor.hasText("datatype colour = Red");
});

scenario(
  "definitions are found in the program and in the library, and names are renamed",
  async (visitor) => {
    await visitor.open(SUM);
    const selected = () => visitor.page.evaluate(() => String(getSelection()));
    await visitor.goTo("double [");
    await visitor.press("F12");
    await eventually(selected, "double");
    await visitor.sees(".cm-activeLineGutter", ["4"]);

    await visitor.press("F2");
    await visitor.focusIsOn(".cm-dialog input");
    await visitor.type("twice\n");
    await visitor.hasText(SUM.replaceAll("double", "twice"));

    await visitor.press("F2");
    await visitor.focusIsOn(".cm-dialog input");
    await visitor.type("val\n");
    await visitor.sees("#notice", /val/);
    assert.equal(await visitor.text(), SUM.replaceAll("double", "twice"));

    await visitor
      .find("#editor .name-function")
      .getByText("map")
      .click({ modifiers: ["Control"] });
    await visitor.sees("#reference .defined", ["map"]);
    await visitor.screenshot("library");
  },
);

scenario("lines that are typed without blanks find their places", async (visitor) => {
  const program = readFileSync("../../tests/typing/queue.sml", "utf8").replaceAll("\r", "");
  await visitor.page.setViewportSize({ width: 1600, height: 1600 });
  await visitor.open("");
  await visitor.type(program.replace(/^ +/gm, ""));
  await eventually(async () => (await visitor.text()).replace(/ +$/gm, ""), program);
});

scenario("lines are indented when pasted or on request, and commented", async (visitor) => {
  await visitor.open("val a =\n  1\nstructure S =\nstruct\n  val b = 2\n\nend");
  await visitor.press(
    "Control+Home",
    "Shift+ArrowDown",
    "Shift+End",
    "Control+c",
    "Control+End",
    "ArrowUp",
    "Control+v",
  );
  const placed = "val a =\n  1\nstructure S =\nstruct\n  val b = 2\n  val a =\n    1\nend";
  await visitor.hasText(placed);
  await visitor.press("ArrowUp", "Shift+Tab");
  await visitor.hasText(/= 2\nval a =\n/);
  await visitor.press("Shift+Alt+F");
  await visitor.hasText(placed);
  await visitor.press("Control+/");
  await visitor.hasText(/\n {2}\(\* val a = \*\)\n/);
  await visitor.press("Control+/");
  await visitor.hasText(placed);
});

scenario("a program that is too deep gets the usual diagnostic", async (visitor) => {
  await visitor.open(`val deep = ${"(".repeat(400)}1${")".repeat(400)}\nval wrong = 1 + "a"`);
  await visitor.sees("#problems .code", ["limit-exceeded", "type-mismatch"]);
});

scenario("what is drawn after a key does not push the cursor out of view", async (visitor) => {
  await visitor.visit(linkTo(`${"(* A line. *)\n".repeat(60)}val n = 1`));
  await visitor.press("Control+End");
  await visitor.type('\nfun f 0 = 1 | f n = n + "one"');
  await visitor.sees("#problems .code", ["type-mismatch"]);
  await eventually(async () => {
    const [error, box] = [
      await visitor.find(".problem.error").boundingBox(),
      await visitor.find("#editor").boundingBox(),
    ];
    return error && box && error.y + error.height <= box.y + box.height;
  }, true);
});

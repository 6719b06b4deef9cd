import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { stringLiteral } from "../src/quote.ts";

for (const text of ["plain.sml", String.raw`C:\a "b"\$(c); d`, "é λ 😀", "a\n\t\u00031"]) {
  test(`Poly/ML reads back ${JSON.stringify(text)}`, () => {
    const input = `val () = print ${stringLiteral(text)};`;
    assert.match(input, /^[ -~]*$/);
    assert.equal(execFileSync("poly", ["-q"], { input, encoding: "utf8" }), text);
  });
}

import assert from "node:assert/strict";
import { test } from "node:test";
import { widened, wrappingFor, wrappingOf } from "../src/commenting.ts";

test("any code goes into one comment, and comes out as it was", () => {
  const parts = ["(*", "*)", "(", ")", "*", '"', " ", "\n", "x"];
  let texts = [""];
  for (let length = 0; length < 5; length++) {
    texts = texts.flatMap((text) => parts.map((part) => text + part));
    for (const code of texts) {
      const wrapping = wrappingFor(code);
      assert.deepEqual(wrappingOf(wrapping.join(code)), wrapping, code);
    }
  }
});

test("only a single comment is taken for commented code", () => {
  assert.deepEqual(wrappingOf("(*a (* b *)*)"), ["(*", "*)"]);
  for (const text of ["(* a *) f (* b *)", "(* a *)\n(* b *)", "(** a *)", "(* a", "f"]) {
    assert.equal(wrappingOf(text), undefined, text);
  }
});

test("no comment or string is cut in two", () => {
  const text = 'a\n  b (* c\nd *) "e\\\n\\f" g\nh';
  const around = (word: string, takesLines: boolean): string => {
    const at = text.indexOf(word);
    const { start, end } = widened(text, { start: at, end: at + 1 }, takesLines);
    return text.slice(start, end);
  };
  assert.equal(around("a", true), "a");
  assert.equal(around("b", true), text.slice(4, -2));
  assert.equal(around("g", true), text.slice(4, -2));
  assert.equal(around("d", false), "(* c\nd *)");
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { faults } from "./transcript.ts";

const hover = (id: number) => ({ id, method: "hover", params: 1 });

test("a request that smelt drops is found, even if the next is answered", () => {
  const sent = [hover(1), hover(2)];
  const second = { id: 2, result: "int" };
  assert.deepEqual(faults(sent, [{ id: 1, result: "int" }, second]), []);
  assert.deepEqual(faults(sent, [second]), ["hover 1 was never answered"]);
  const failure = { id: 1, error: { code: -32603, message: "" } };
  assert.deepEqual(faults(sent, [failure, second]), ["hover 1 failed"]);

  const answers = [{ id: 1, result: null }, second];
  assert.deepEqual(faults(sent, answers), ["hover 1 got nothing until it was repeated"]);
  assert.deepEqual(faults([hover(1), { method: "didChange" }, hover(2)], answers), []);
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const read = (file: string) => readFileSync(path.join(import.meta.dirname, "..", file));

const engine = oniguruma.loadWASM(read("node_modules/vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: engine.then(() => oniguruma),
  loadGrammar(scope) {
    const file = `syntaxes/${scope.replace("source.", "")}.json`;
    return Promise.resolve(textmate.parseRawGrammar(read(file).toString(), file));
  },
});

/** `marked` is source in which each coloured token is written `«scope text»`. */
function check(language: string, marked: string): void {
  test(`${language}: ${marked}`, async () => {
    const grammar = await registry.loadGrammar(`source.${language}`);
    assert.ok(grammar);
    let state = textmate.INITIAL;
    const lines = marked.replace(/«\w+ |»/g, "").split("\n");
    const actual = lines.map((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      const pieces = tokens.map(({ startIndex, endIndex, scopes }) => {
        const scope = scopes
          .slice(1)
          .find((name) => !name.startsWith("meta."))
          ?.split(".")[0];
        const text = line.slice(startIndex, endIndex);
        return scope ? `«${scope} ${text}»` : text;
      });
      return pieces.join("").replace(/(?<=«(\w+) [^«»]*)»«\1 /g, "");
    });
    assert.equal(actual.join("\n"), marked);
  });
}

check("sml", "«keyword fun» «entity end'» x1 «keyword =» «entity List».map «variable SOME»");
check("sml", "«keyword datatype» «variable 'a» «entity tree» «keyword =» «variable Leaf»");
check("sml", "«comment (* a (* b *) val *)» «keyword val»");
check("sml", "[«constant ~1.5e3», «constant 0wxFF», «variable #1» x]");
check("sml", '«string "a\\"(*\\\\"» c«keyword =»«string #"\\""» d');
check("sml", '«string "gap\\»\n«string   \\ends"» x');
check("sml", '«string "unclosed»\n«keyword val» x');
check("mlb", "«keyword local» «variable $(SML_LIB)»«string /basis/basis.mlb» «string in.sml»");
check("cm", "«keyword Group» «keyword is» «variable $»«string /basis.cm»");
check("cm", "«keyword #if» «keyword defined»(X)\n«string is.sml» «comment (* c *)»");
check("mlyacc", "«keyword val» x\n«keyword %%»\n«keyword %term» «variable A» «keyword of» int");
check(
  "mlyacc",
  '«keyword %%»\n«entity e» «keyword :» e «variable A» («keyword if» (x) «string ")"») e',
);
check(
  "mllex",
  '«keyword %%»\n«variable <A>»«string "(*"»«entity {d}»«keyword +» «keyword =>» («keyword fn» (x)); if',
);

// The server's messages and Markdown as elements. HTML, links and images in them stay text.

import { highlightCode } from "@lezer/highlight";
import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { element, type Child } from "./dom.ts";
import { COLOURS, STANDARD_ML } from "./editor/colours.ts";

/** A message in which backquotes enclose code, unless the user's own text has one. */
export function prose(message: string): Child[] {
  const pieces = message.split("`");
  if (pieces.length % 2 === 0 || pieces.slice(1, -1).includes("")) return [message];
  return pieces.map((piece, index) => (index % 2 ? element("code", "", piece) : piece));
}

export function codeBlock(code: string): HTMLElement {
  const block = element("pre", "");
  const addText = (text: string, classes: string): void => {
    block.append(classes ? element("span", classes, text) : text);
  };
  highlightCode(code, STANDARD_ML.parser.parse(code), COLOURS, addText, () => {
    block.append("\n");
  });
  return block;
}

export function markdown(text: string): HTMLElement {
  return element("div", "markdown", ...render(Lexer.lex(text)));
}

function render(tokens: Token[]): Child[] {
  return (tokens as MarkedToken[]).flatMap((token): Child | Child[] => {
    switch (token.type) {
      case "code":
        return codeBlock(token.text);
      case "codespan":
        return element("code", "", token.text);
      case "heading":
        return element("h2", "", ...render(token.tokens));
      case "paragraph":
        return element("p", "", ...render(token.tokens));
      case "em":
      case "strong":
        return element(token.type, "", ...render(token.tokens));
      case "br":
        return element("br", "");
      case "list":
        return element(
          "ul",
          "",
          ...token.items.map((it) => element("li", "", ...render(it.tokens))),
        );
      case "table":
        return element(
          "table",
          "",
          row("th", token.header),
          ...token.rows.map((it) => row("td", it)),
        );
      case "text":
        return token.tokens ? render(token.tokens) : token.text;
      case "escape":
        return token.text;
      case "space":
        return [];
      default:
        return token.raw;
    }
  });
}

function row(tag: "th" | "td", cells: Tokens.TableCell[]): HTMLElement {
  return element("tr", "", ...cells.map(({ tokens }) => element(tag, "", ...render(tokens))));
}

"use strict";

const host = typeof acquireVsCodeApi === "function" ? acquireVsCodeApi() : undefined;
const byId = (id) => document.getElementById(id);

/** Strings among `children` become text nodes. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** Sets the rank in `t0^1` as a superscript. */
function ranked(text) {
  return text.split(/(?<=\b[tu]\d+)\^(\d+|∞)/).map((part, at) => (at % 2 ? element("sup", "", part) : part));
}

function pieces(line) {
  return line.map(({ text, type, focus }) => {
    const span = type ? element("span", "type", ...ranked(text)) : text;
    return focus ? element("mark", "", span) : span;
  });
}

function panel({ title, lines }) {
  const rows = lines.map((line) => element("div", "line", ...pieces(line)));
  const isWide = ["Term", "Pending", "Program"].includes(title);
  const content = rows.length ? rows : [element("div", "line empty", "empty")];
  return element("section", isWide ? "wide" : "", element("h2", "", title), ...content);
}

/** Scrolls `box`, and not the page, to bring `inner` into view. */
function reveal(box, inner) {
  const [outer, own] = [box.getBoundingClientRect(), inner.getBoundingClientRect()];
  if (own.top < outer.top || own.bottom > outer.bottom) {
    box.scrollTop += own.top - outer.top - Math.max(8, (outer.height - own.height) / 2);
  }
  if (own.left < outer.left || own.right > outer.right) {
    box.scrollLeft += own.left - outer.left - Math.max(8, (outer.width - own.width) / 2);
  }
}

function start(explanation, ending) {
  const { steps, tree, source, outcome } = explanation;
  const last = steps.length - 1;
  const conclusions = [];
  let current = 0;

  function judgment(index) {
    const { rule, conclusion, premises, stuck } = tree[index];
    conclusions[index] = element("div", stuck ? "conclusion stuck" : "conclusion", ...pieces(conclusion));
    conclusions[index].addEventListener("click", () => go(index));
    const above = element("div", "premises", ...premises.map(judgment));
    return element("div", "judgment", above, element("div", "rule", rule), conclusions[index]);
  }

  function showSource({ start, end }) {
    const base = explanation.range.start;
    const [from, to] = [start, end].map((position) => Math.max(0, position.utf16 - base.utf16));
    const mark = element("mark", "", source.slice(from, to));
    // The first line keeps its place over the others.
    const indent = source.includes("\n") ? " ".repeat(base.column - 1) : "";
    byId("source").replaceChildren(indent + source.slice(0, from), mark, source.slice(to));
    reveal(byId("source"), mark);
  }

  function go(index) {
    current = Math.max(0, Math.min(last, index));
    const step = steps[current];
    document.body.classList.toggle("is-stuck", step.stuck);
    byId("slider").value = current;
    byId("count").textContent = `Step ${current + 1} of ${steps.length}`;
    byId("previous").disabled = current === 0;
    byId("next").disabled = current === last;
    byId("note").replaceChildren(element("b", "", step.rule), ...ranked(step.note));
    byId("outcome").classList.toggle("later", current < last);
    showSource(step.range);
    conclusions.forEach((conclusion, at) => {
      conclusion.classList.toggle("current", at === current);
      conclusion.classList.toggle("later", at > current);
    });
    if (tree.length) {
      reveal(byId("state").firstChild, conclusions[current]);
    } else {
      byId("state").replaceChildren(...step.panels.map(panel));
    }
    host?.postMessage({ type: "step", index: current, count: steps.length, rule: step.rule, stuck: step.stuck, range: step.range });
  }

  byId("legend").append(...ranked(explanation.legend));
  byId("outcome").classList.toggle("untyped", !outcome.typed);
  byId("outcome").append(
    element("h2", "", ending.verdict),
    ...outcome.lines.map((line) => element("div", outcome.typed ? "line type" : "", line)),
    ...ending.remarks.map((remark) => element("p", "", remark)),
  );
  if (tree.length) {
    const root = judgment(tree.length - 1);
    const box = element("section", "wide tree", root);
    byId("state").append(box);
    // A tree shrinks to fit while it stays readable, and scrolls beyond that.
    root.style.zoom = Math.max(0.8, Math.min(1, (box.clientWidth - 26) / root.offsetWidth));
  }
  if (explanation.environments.length) {
    byId("state").append(panel({ title: "Environments", lines: explanation.environments }));
  }
  document.querySelector("nav").hidden = last === 0;
  byId("slider").max = last;
  byId("slider").addEventListener("input", (event) => go(Number(event.target.value)));
  byId("previous").addEventListener("click", () => go(current - 1));
  byId("next").addEventListener("click", () => go(current + 1));
  document.addEventListener("keydown", (event) => {
    const targets = { ArrowLeft: current - 1, p: current - 1, ArrowRight: current + 1, n: current + 1, Home: 0, End: last };
    if (Object.hasOwn(targets, event.key) && !(event.altKey || event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      go(targets[event.key]);
    }
  });
  if (host) {
    window.addEventListener("message", ({ data }) => {
      if (data?.type === "go" && Number.isInteger(data.index)) go(data.index);
    });
  }
  go((parseInt(location.hash.slice(1), 10) || 1) - 1);
}

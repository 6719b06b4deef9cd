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
  const isWide = ["Term", "Pending", "Program", "Output"].includes(title);
  const content = rows.length ? rows : [element("div", "line empty", "empty")];
  return element("section", isWide ? "wide" : "", element("h2", "", title), ...content);
}

function start(explanation, ending) {
  const { steps, tree, source, outcome } = explanation;
  const last = steps.length - 1;
  const conclusions = [];
  const stuck = steps.findIndex((step) => step.stuck);
  let current = 0;

  /** The nearest step in `direction` that is not skipped, or else the current one. */
  function neighbour(direction) {
    let index = current + direction;
    while (byId("skip").checked && steps[index]?.unification) index += direction;
    return steps[index] ? index : current;
  }

  function toggleMeaning() {
    byId("meaning").hidden = !byId("meaning").hidden;
  }

  function ruleName({ rule, meaning }) {
    const button = element("button", "rule-name", rule, element("span", "", "?"));
    button.title = meaning ?? "";
    button.addEventListener("click", toggleMeaning);
    return button;
  }

  function stepInto({ rule, call }) {
    if (rule !== "ev-library") return [];
    if (host) return [hostButton("into", `Step into ${call}`, { type: "into", call })];
    return [element("span", "into", `To see inside it, add --step-into ${call}.`)];
  }

  function judgment(index) {
    const { rule, conclusion, premises, stuck } = tree[index];
    conclusions[index] = element("div", stuck ? "conclusion stuck" : "conclusion", ...pieces(conclusion));
    conclusions[index].addEventListener("click", () => go(index));
    const above = element("div", "premises", ...premises.map(judgment));
    const name = element("div", "rule", rule);
    name.title = steps[index]?.meaning ?? "";
    return element("div", "judgment", above, name, conclusions[index]);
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
    byId("previous").disabled = neighbour(-1) === current;
    byId("next").disabled = neighbour(1) === current;
    byId("stuck").disabled = current === stuck;
    byId("note").replaceChildren(ruleName(step), ...ranked(step.note), ...stepInto(step));
    byId("meaning").textContent = step.meaning ?? "";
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
    announce(steps, current);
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
  const [back, on] = [() => go(neighbour(-1)), () => go(neighbour(1))];
  const toStuck = () => go(stuck < 0 ? current : stuck);
  byId("previous").addEventListener("click", back);
  byId("next").addEventListener("click", on);
  byId("stuck").hidden = stuck < 0 || last === 0;
  byId("stuck").addEventListener("click", toStuck);
  byId("skipping").hidden = !steps.some((step) => step.unification);
  byId("skip").addEventListener("change", () => go(current));
  offerViews(explanation.view, ending.views);
  const keys = { ArrowLeft: back, p: back, ArrowRight: on, n: on, Home: () => go(0), End: () => go(last) };
  const others = { s: toStuck, u: () => byId("skip").click(), "?": toggleMeaning, i: () => document.querySelector("button.into")?.click() };
  listen({ ...keys, ...others }, go);
  go(parseInt(location.hash.slice(1), 10) - 1 || 0);
}

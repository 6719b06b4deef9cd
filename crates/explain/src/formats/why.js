function prose(line) {
  return line.map(({ text, type }) => (type ? element("code", "", text) : text));
}

function start(explanation, ending) {
  const { steps, source, outcome } = explanation;
  const base = explanation.range.start.utf16;
  const spans = steps.map(({ range }) => [range.start.utf16 - base, range.end.utf16 - base]);
  const marks = [];
  let current = 0;

  function follow({ name, path, line, column }, step, link) {
    if (host) return hostButton("link", `Why ${name}?`, { type: "follow", step, link });
    return element("span", "link", `(${name} is at ${path ? `${path}:` : ""}${line}:${column})`);
  }

  const rows = steps.map((step, index) => {
    const [sentence, chain] = step.panels.map(({ lines }) => prose(lines[0]));
    const links = (step.links ?? []).map((link, at) => follow(link, index, at));
    const { line, column } = step.range.start;
    const row = element(
      "li",
      step.rule,
      element("span", "number", String(index + 1)),
      element("span", "sentence", ...sentence, ...links),
      element("span", "place", `${line}:${column}`),
    );
    row.addEventListener("click", () => go(index));
    if (chain) byId("facts").append(element("h2", "", ...chain));
    if (chain || index === 0) byId("facts").append(element("ol", ""));
    byId("facts").lastChild.append(row);
    return row;
  });

  // The code is cut wherever a fact starts or ends, and each piece is marked by the smallest around it.
  const cuts = [...new Set([0, source.length, ...spans.flat()])].sort((one, other) => one - other);
  const width = (index) => spans[index][1] - spans[index][0];
  cuts.slice(1).forEach((to, at) => {
    const from = cuts[at];
    const around = [...steps.keys()].filter((index) => spans[index][0] <= from && to <= spans[index][1]);
    const [smallest] = around.sort((one, other) => width(one) - width(other) || steps[other].stuck - steps[one].stuck);
    const text = source.slice(from, to);
    if (smallest === undefined) return byId("source").append(text);
    const mark = element("mark", steps[smallest].rule, text);
    mark.addEventListener("click", () => go(smallest));
    marks.push({ mark, around });
    byId("source").append(mark);
  });

  function go(index) {
    current = Math.max(0, Math.min(steps.length - 1, index));
    rows.forEach((row, at) => row.classList.toggle("current", at === current));
    marks.forEach(({ mark, around }) => mark.classList.toggle("current", around.includes(current)));
    const first = marks.find(({ around }) => around.includes(current));
    if (first) reveal(byId("source"), first.mark);
    announce(steps, current);
  }

  byId("heading").classList.toggle("typed", outcome.typed);
  byId("heading").append(...(outcome.typed ? outcome.lines : prose(ending.heading)));
  byId("facts").append(...ending.remarks.map((remark) => element("p", "place", remark)));
  offerViews(explanation.view, ending.views);
  const [back, on] = [() => go(current - 1), () => go(current + 1)];
  listen({ ArrowUp: back, ArrowLeft: back, p: back, ArrowDown: on, ArrowRight: on, n: on }, go);
  go(parseInt(location.hash.slice(1), 10) - 1 || steps.findIndex(({ stuck }) => stuck));
}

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

/** A button that sends `message` to the host. */
function hostButton(className, label, message) {
  const button = element("button", className, label);
  button.addEventListener("click", (event) => {
    event.stopPropagation();
    host.postMessage(message);
  });
  return button;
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

/** Only a host can ask for another view. */
function offerViews(current, views) {
  if (!host) return;
  const others = views.filter(({ name }) => name !== current).map(({ name, label, title }) => {
    const button = hostButton("", label, { type: "view", view: name });
    button.title = title;
    return button;
  });
  byId("views").append("Other views:", ...others);
  byId("views").hidden = false;
}

/** Runs `actions[key]` when that key is pressed, and `go` when the host asks for a step. */
function listen(actions, go) {
  document.addEventListener("keydown", (event) => {
    if (Object.hasOwn(actions, event.key) && !(event.altKey || event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      actions[event.key]();
    }
  });
  if (host) {
    window.addEventListener("message", ({ data }) => {
      if (data?.type === "go" && Number.isInteger(data.index)) go(data.index);
    });
  }
}

function announce(steps, index) {
  const { rule, stuck, range } = steps[index];
  host?.postMessage({ type: "step", index, count: steps.length, rule, stuck, range });
}

// Making elements. Text enters the page only as text nodes, never as markup.

const byId = (id) => document.getElementById(id);

/** `element("b.letter", "A")`. Children that are false, null or empty are left out. */
function element(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  return fill(made, ...children);
}

function fill(parent, ...children) {
  parent.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return parent;
}

function button(classes, onclick, ...children) {
  return Object.assign(element(`button${classes}`, ...children), { onclick });
}

function shape(tag, attributes = {}) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

/** A message, with its `quoted` names in italics, unless a name has a backtick of its own. */
function prose(text) {
  const pieces = text.split("`");
  if (pieces.length % 2 === 0 || text.includes("``")) return text;
  return pieces.map((piece, index) => (index % 2 ? element("i", piece) : piece));
}

function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

function badge(verdict) {
  const made = element("span.badge", verdict === "gold" || verdict === "missed" ? `★ ${verdict}` : verdict);
  made.dataset.verdict = verdict;
  return made;
}

/** Makes `item` the current one in a list, and scrolls that list alone: `scrollIntoView` would move the page too. */
function makeCurrent(list, item) {
  list.querySelector("[aria-current]")?.removeAttribute("aria-current");
  if (!item) return;
  item.setAttribute("aria-current", "true");
  const outer = list.getBoundingClientRect();
  const inner = item.getBoundingClientRect();
  const margin = Math.min(28, (outer.height - inner.height) / 2);
  list.scrollTop += Math.min(0, inner.top - outer.top - margin) || Math.max(0, inner.bottom - outer.bottom + margin);
}

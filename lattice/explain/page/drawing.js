// The lattice of one sentence. Every arc that it ever has gets its place at once, so a step moves nothing.

const LANE = 30;
const FOOT = 26; // from the words up to the lowest lane
const BEND = 16;

class Drawing {
  /** `follow` is called with a candidate's index when its label is clicked. */
  constructor(root, sentence, follow) {
    Object.assign(this, { root, sentence, follow, unfolded: new Set(), laidOut: null });
    this.arcs = [
      ...sentence.candidates.map((candidate, index) => ({ ...candidate, index })),
      ...sentence.unproposed.map((gold) => ({ ...gold })),
    ];
  }

  /** `view` has the `step`, the `followed` candidate, the `marked` positions, and whether to show `allTags`. */
  show(view) {
    this.view = view;
    const layout = [this.root.clientWidth, view.allTags, ...this.unfolded].join();
    if (layout !== this.laidOut) this.draw();
    this.laidOut = layout;
    this.words.forEach((word, position) => this.paintWord(word, position));
    this.arcs.forEach((arc) => this.paintArc(arc));
  }

  /** The rows that hold these words. */
  rowsOf(positions) {
    return positions.map((position) => this.words[position].cell.parentNode);
  }

  /** Picks out an arc in all its rows, with its words; or nothing, for null. */
  light(index) {
    const lit = this.arcs[index];
    for (const arc of this.arcs)
      for (const part of [...arc.lines, ...arc.labels]) part.classList.toggle("lit", arc === lit);
    this.words.forEach(({ cell }, position) =>
      cell.classList.toggle("lit", Boolean(lit?.positions.includes(position))),
    );
  }

  draw() {
    this.words = this.sentence.words.map((word, position) => this.word(word, position));
    const cells = this.words.map(({ cell }) => cell);
    const samples = this.arcs.map((arc) => this.label(arc));
    const ruler = element("div.ruler", cells, samples);
    this.root.append(ruler);
    const widthOf = (part) => Math.ceil(part.getBoundingClientRect().width);
    this.arcs.forEach((arc, index) => Object.assign(arc, { width: widthOf(samples[index]), lines: [], labels: [] }));
    const rows = layOut(cells.map(widthOf), this.arcs, this.root.clientWidth);
    fill(
      this.root,
      rows.map((row) => this.row(row)),
    );
  }

  word({ form, readings }, position) {
    const full = this.view.allTags || this.unfolded.has(position);
    const toggle = () => {
      if (!this.unfolded.delete(position)) this.unfolded.add(position);
      this.show(this.view);
      this.words[position].cell.querySelector(".form").focus({ preventScroll: true });
    };
    const letters = element("span.contexts");
    const head = button(".form", toggle, element("small", `${position + 1}`), element("bdi", form), letters);
    head.setAttribute("aria-expanded", full);
    const strands = readings.map((strand) => strand.map((arc) => this.reading(arc, full)));
    const cell = element(
      "div.word",
      head,
      strands.map((strand) => element("div.strand", strand)),
    );
    cell.classList.toggle("full", full);
    return { cell, letters, strands };
  }

  reading(arc, full) {
    const text = element(
      "span.analysis",
      element("bdi.lemma", arc.lemma || (arc.tags ? "" : "no analysis")),
      " ",
      element("span.tags", full ? arc.tags : arc.brief),
      full && arc.mapped && element("span.mapped", ` {${arc.mapped}}`),
    );
    const star = arc.right && element("span.star", "★");
    const made = element("div.reading", element("span.mark"), text, this.weight(arc), star);
    made.title = [`"${arc.lemma}" ${arc.tags}`, arc.mapped && `{${arc.mapped}}`, arc.fate].filter(Boolean).join("\n");
    return made;
  }

  /** As wide as the longest weight that it will show. */
  weight(arc) {
    const longest = Math.max(...arc.weights.map(([moment]) => weightAt(arc, moment).length));
    const made = longest > 0 && element("span.weight");
    if (made) made.style.width = `${longest}ch`;
    return made;
  }

  label(arc) {
    if (!arc.strand) {
      return element(
        "div.label",
        element("span.face", "★", element("bdi", arc.expression), element("small", "no candidate")),
      );
    }
    const faces = arc.strand.map((each) => {
      const name = [element("span.mark"), element("b", each.letter), element("bdi", each.lemma)];
      return element(
        "span.face",
        name,
        each.brief && element("small", each.brief),
        this.weight(each),
        arc.verdict && badge(arc.verdict),
      );
    });
    const made = button(".label", () => this.follow(arc.index), faces);
    made.title = [arc.words, arc.origin, arc.fate, "Click to step through only the rules that act on it."].join("\n");
    return made;
  }

  row({ words, segments, lanes, width }) {
    const height = lanes ? FOOT + (lanes - 0.5) * LANE : 0;
    const lines = shape("svg", { width, height, "aria-hidden": true });
    const labels = segments.map((segment) => {
      const { arc } = segment;
      const y = height - FOOT - segment.lane * LANE;
      const line = arcLine(segment, y, height);
      const label = this.label(arc);
      Object.assign(label.style, { left: `${segment.label}px`, top: `${y}px`, width: `${arc.width}px` });
      label.onpointerenter = line.onpointerenter = () => this.light(this.arcs.indexOf(arc));
      label.onpointerleave = line.onpointerleave = () => this.light(null);
      lines.append(line);
      arc.lines.push(line);
      arc.labels.push(label);
      return label;
    });
    let end = 0;
    const cells = words.map(({ position, x, width }) => {
      const { cell } = this.words[position];
      Object.assign(cell.style, { marginLeft: `${x - end}px`, width: `${width}px` });
      end = x + width;
      return cell;
    });
    const row = element("div.row", lines, labels, cells);
    row.style.paddingTop = `${height}px`;
    return row;
  }

  paintWord({ cell, letters, strands }, position) {
    const { sentence, view } = this;
    const event = sentence.events[view.step - 1];
    const over = sentence.candidates.filter(({ positions }) => positions.includes(position));
    const overStates = over.map(({ strand }) => stateAt(arcAt(strand, view.step), view.step, sentence));
    const ownStates = sentence.words[position].readings.map((strand, index) =>
      this.paintStrand(strand, strands[index]),
    );
    const states = [...overStates, ...ownStates];
    const contexts = (event?.evidence ?? []).flatMap(({ positions }, index) =>
      positions.includes(position) ? [contextLetter(index)] : [],
    );
    letters.textContent = contexts.join(" ");
    cell.classList.toggle("context", contexts.length > 0);
    cell.classList.toggle("target", Boolean(event?.targets.includes(position)));
    cell.classList.toggle("in-mwe", overStates.includes("chosen"));
    cell.classList.toggle("marked", !event && view.marked.includes(position));
    cell.classList.toggle(
      "awaited",
      states.every((state) => state === "unborn"),
    );
    cell.classList.toggle("taken-out", !states.some((state) => ["alive", "chosen", "beaten"].includes(state)));
  }

  paintArc(arc) {
    const followed = this.view.followed;
    for (const label of arc.labels) {
      label.dataset.state = arc.strand ? this.paintStrand(arc.strand, [...label.children]) : "unproposed";
      if (arc.strand) label.setAttribute("aria-pressed", arc.index === followed);
    }
    for (const part of [...arc.lines, ...arc.labels]) {
      part.dataset.state = arc.labels[0].dataset.state;
      part.classList.toggle("changed", Boolean(arc.labels[0].querySelector(".changed")));
    }
  }

  /** Shows the one of `faces` that belongs to this step, and gives its state. */
  paintStrand(strand, faces) {
    const { step } = this.view;
    const current = arcAt(strand, step);
    const state = stateAt(current, step, this.sentence);
    strand.forEach((arc, index) => {
      const face = faces[index];
      const weight = face.querySelector(".weight");
      face.dataset.state = arc === current ? state : "unborn";
      face.classList.toggle("changed", arc === current && changesAt(arc, step));
      face.querySelector(".mark").textContent = MARKS[state];
      if (weight) weight.textContent = weightAt(arc, step) || (arc.letter ? "0" : "");
    });
    return state;
  }
}

/** A bar that bends down at the arc's first and last words, and has an arrowhead where it runs on to another row. */
function arcLine({ start, end, enters, leaves, legs, label }, y, ground) {
  const bend = Math.min(BEND, (end - start) / 2);
  const opening = enters ? `M${start + 6} ${y}` : `M${start} ${ground}V${y + bend}q0 ${-bend} ${bend} ${-bend}`;
  const closing = leaves ? `H${end - 2}` : `H${end - bend}q${bend} 0 ${bend} ${bend}V${ground}`;
  const inner = legs.slice(enters ? 0 : 1, leaves ? legs.length : -1).map(({ x }) => `M${x} ${y}V${ground}`);
  const tether = label + BEND > end && start === end ? `M${end} ${y}H${label + BEND}` : ""; // of an MWE in one word
  const d = [opening, closing, ...inner, tether].join("");
  const heads = [enters && start + 2, leaves && end - 7].filter(Boolean).map((x) => `M${x} ${y - 4.5}l5 4.5l-5 4.5`);
  const line = shape("g", { class: "arc" });
  line.append(
    shape("path", { class: "halo", d }),
    shape("path", { class: "line", d }),
    shape("path", { class: "heads", d: heads.join("") }),
    ...legs.map(({ x }) => shape("circle", { cx: x, cy: ground - 3, r: 3 })),
  );
  return line;
}

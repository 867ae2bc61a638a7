// The controls that go from the lexicon's proposal to the best path, the list of steps, and what one step did.

class Stepper {
  /** `go` is called with the step that is asked for. */
  constructor(sentence, go) {
    this.sentence = sentence;
    const item = (step, title, subject, change = "") => {
      const sign = element("span.change", change);
      sign.dataset.sign = change.charAt(0);
      const number = step > 0 && step < lastStep(sentence) && `${step}`;
      const parts = [element("small", number), element("bdi.title", title), element("bdi.subject", subject), sign];
      return Object.assign(
        button(".item", () => go(step), parts),
        { title },
      );
    };
    this.items = [
      item(0, "Lexicon", counted(this.proposed().length, "candidate")),
      ...sentence.events.map((event, index) => item(index + 1, event.title, event.subject, event.change)),
      item(
        lastStep(sentence),
        "Best path",
        this.chosen()
          .map(({ strand }) => strand.at(-1).letter)
          .join(" "),
        "✓",
      ),
    ];
    fill(byId("steps"), this.items);
    byId("slider").max = lastStep(sentence);
    byId("slider").oninput = ({ target }) => go(target.valueAsNumber);
    byId("first").onclick = () => go(0);
    byId("back").onclick = () => go(this.stops.findLast((stop) => stop < this.step) ?? 0);
    byId("forward").onclick = () => go(this.stops.find((stop) => stop > this.step) ?? this.step);
    byId("last").onclick = () => go(lastStep(sentence));
  }

  proposed() {
    return this.sentence.candidates.filter(({ strand }) => strand[0].born === 0);
  }

  chosen() {
    return this.sentence.candidates.filter(({ strand }) => strand.at(-1).chosen);
  }

  show({ step, followed }) {
    const last = lastStep(this.sentence);
    const candidate = this.sentence.candidates[followed];
    this.step = step;
    this.stops = candidate ? [0, ...candidate.moments, last] : [...this.items.keys()];
    this.items.forEach((item, index) => (item.hidden = index !== step && !this.stops.includes(index)));
    makeCurrent(byId("steps"), this.items[step]);
    byId("slider").value = step;
    byId("slider").setAttribute("aria-valuetext", this.items[step].title);
    byId("back").setAttribute("aria-disabled", step === 0);
    byId("forward").setAttribute("aria-disabled", step === last);
    byId("following").hidden = !candidate;
    byId("following").textContent = candidate ? `Only ${arcAt(candidate.strand, step).letter} ✕` : "";
    fill(byId("step"), step === 0 ? this.proposal() : step === last ? this.outcome() : this.event(step));
  }

  proposal() {
    const { words, events } = this.sentence;
    const given = words.map(({ readings }) => readings.filter((strand) => strand[0].born === 0).length).filter(Boolean);
    const readings = given.reduce((sum, count) => sum + count, 0);
    const proposed = this.proposed();
    return [
      headline("The lexicon’s proposal", `${counted(given.length, "word")}, ${counted(readings, "reading")}`),
      terms(
        proposed.map(({ strand, words, origin }) => [
          candidateName(strand[0]),
          [words, element("span.quiet", ` ${origin}`)],
        ]),
      ),
      !proposed.length && element("p", "It proposes no MWE."),
      element(
        "p.quiet",
        events.length ? `${counted(events.length, "step")} to come: press → for the next.` : "No rule acted.",
      ),
    ];
  }

  event(step) {
    const { title, place, rule, target, evidence, effects } = this.sentence.events[step - 1];
    const contexts = evidence.map(({ context, finding }, index) => [
      element("span.contexts", contextLetter(index)),
      [element("code", context), " ", prose(finding)],
    ]);
    return [
      headline(title, place, `${step} of ${this.sentence.events.length}`),
      element(
        "div.effects",
        effects.map((effect, index) => [index > 0 && "; ", prose(effect)]),
      ),
      rule && element("pre", rule),
      terms([...(target ? [[element("span.key.target", "target"), target]] : []), ...contexts]),
    ];
  }

  outcome() {
    const { outcome, events } = this.sentence;
    const chosen = this.chosen();
    return [
      headline("Best path", outcome),
      terms(
        chosen.map(({ strand, words, fate }) => [
          candidateName(strand.at(-1)),
          [words, element("div.quiet", prose(fate))],
        ]),
      ),
      !chosen.length && element("p", "It has no MWE."),
      element(
        "p.quiet",
        events.length ? "Press Home and then →, or click a rule, to see how it came about." : "No rule acted.",
      ),
    ];
  }
}

function headline(title, note, count) {
  return element("div.headline", element("h3", title), element("bdi.quiet", note), count && element("small", count));
}

function terms(pairs) {
  return element(
    "dl",
    pairs.map(([term, meaning]) => [element("dt", term), element("dd", meaning)]),
  );
}

function candidateName(arc) {
  return element("span.name", element("b.letter", arc.letter), " ", element("i", arc.lemma));
}

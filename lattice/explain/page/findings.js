// How a sentence came out: its differences from the gold, the reasons that decided, and the fate of each candidate.

function showVerdicts({ mistakes, judged }) {
  const lines = mistakes.map(({ kind, expression, words, cause }) =>
    element(
      "p",
      badge(kind),
      " ",
      element("i", expression),
      words && ", ",
      words,
      ": ",
      element("span.quiet", prose(cause)),
    ),
  );
  fill(byId("verdicts"), lines, judged && !lines.length && element("p.agrees", "✓ This agrees with the gold."));
}

/** The kept expressions and the near misses, each with its reasons. `actions` are as for `showCandidates`. */
function showDecisions(sentence, actions) {
  const cards = sentence.decisions.map(({ index, outcome, entry, reasons }) => {
    const { strand, words } = sentence.candidates[index];
    const state = stateAt(strand.at(-1), lastStep(sentence), sentence);
    const rows = reasons.map(({ sign, text, source, moment }) => {
      const change = element("span.change", sign);
      change.dataset.sign = sign[0];
      const place = moment ? button(".source", () => actions.go(moment), source) : element("span.source", source);
      if (moment) place.title = "Go to this step";
      return element("div.reason", change, element("span", prose(text), " ", place));
    });
    const name = element("span.title", MARKS[state], " ", candidateName(strand.at(-1)));
    const headline = element("div.headline", name, element("bdi", words), element("b", outcome));
    const card = element("div.decision", headline, rows);
    headline.title = `Its entry is at ${entry}`;
    card.dataset.state = state;
    card.onpointerenter = () => actions.light(index);
    card.onpointerleave = () => actions.light(null);
    return card;
  });
  const notes = sentence.switchedOff.map((note) => element("p.quiet", prose(note)));
  fill(byId("decisions"), cards, notes);
}

/** `actions` can `go` to a step, `follow` a candidate, and `light` one in the drawing. */
function showCandidates(sentence, actions) {
  const cards = sentence.candidates.map((candidate, index) => {
    const arc = candidate.strand.at(-1);
    const state = stateAt(arc, lastStep(sentence), sentence);
    const name = button(
      ".plain",
      () => actions.follow(index),
      element("span.mark", MARKS[state]),
      " ",
      candidateName(arc),
    );
    name.title = "Step through only the rules that act on it";
    const steps = candidate.moments.map((moment) => {
      const { title, change } = sentence.events[moment - 1];
      return button(".chip", () => actions.go(moment), title.replace(/^WEIGHT:/, ""), " ", element("b", change));
    });
    const former = candidate.strand.slice(0, -1).map((each) => [candidateName(each), " "]);
    const card = element(
      "div.candidate",
      element("div.headline", name, element("bdi", candidate.words), candidate.verdict && badge(candidate.verdict)),
      terms([
        ["fate", prose(candidate.fate)],
        ...(candidate.confidence ? [["confidence", candidate.confidence]] : []),
        ["entry", candidate.origin],
        ...(former.length ? [["was", former]] : []),
        ["tags", element("code", arc.tags)],
        ...(steps.length ? [["rules", steps]] : []),
      ]),
    );
    card.dataset.state = state;
    card.onpointerenter = () => actions.light(index);
    card.onpointerleave = () => actions.light(null);
    return card;
  });
  fill(byId("candidates"), cards.length > 0 && element("h3", "Candidates"), cards);
}

// How a sentence came out: its differences from the gold, and the fate of each candidate.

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

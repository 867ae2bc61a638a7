// The side panel: sentences or mistakes, searched and filtered.

const BATCH = 100; // entries drawn at a time
const FILTERS = {
  kind: { all: "Every kind", values: (mistake) => [mistake.kind] },
  expression: { all: "Every expression", values: (mistake) => [mistake.expression] },
  rule: { all: "Every rule", values: (mistake) => [...new Set(mistake.rules.map(({ name }) => name))] },
};

const folded = (text) => text.normalize().toLowerCase();

/** An entry is a `sentence` with its `index`, and in the list of mistakes also a `mistake` with its `rank` there. */
class Lists {
  /** `open` is called with the entry that is chosen. */
  constructor(sentences, open) {
    this.open = open;
    this.sentences = sentences.map((sentence, index) => ({ sentence, index }));
    this.mistakes = this.sentences.flatMap((entry) =>
      entry.sentence.mistakes.map((mistake, rank) => ({ ...entry, mistake, rank })),
    );
    this.severalFiles = sentences.some(({ file }) => file !== sentences[0].file);
    for (const tab of ["sentences", "mistakes"]) {
      byId(`tab-${tab}`).querySelector(".count").textContent = this[tab].length.toLocaleString("en");
    }
    byId("tab-mistakes").hidden = !this.mistakes.length && !sentences.some(({ judged }) => judged);
  }

  show(state) {
    const query = JSON.stringify([state.tab, state.search, ...Object.keys(FILTERS).map((name) => state[name])]);
    if (query !== this.query) this.select(state);
    this.query = query;
    this.index = state.sentence - 1;
    const isHere = ({ index }) => index === this.index;
    const exact = this.entries.findIndex((entry) => isHere(entry) && entry.rank === state.mistake - 1);
    this.current = exact >= 0 ? exact : this.entries.findIndex(isHere);
    const isStale = !this.items || (this.current >= 0 && !this.items[this.current - this.from]);
    if (isStale) {
      const from = Math.max(0, this.current - BATCH / 2);
      this.draw(from, from + BATCH);
      byId("list").scrollTop = 0;
    }
    const item = this.items[this.current - this.from];
    if (isStale || !item?.hasAttribute("aria-current")) makeCurrent(byId("list"), item);
    byId("previous").disabled = !this.neighbour(-1);
    byId("next").disabled = !this.neighbour(1);
  }

  /** The entry before (-1) or after (1) the open sentence, which the filters may have left out. */
  neighbour(direction) {
    if (this.current >= 0) return this.entries[this.current + direction];
    const { entries } = this;
    return direction > 0
      ? entries.find(({ index }) => index > this.index)
      : entries.findLast(({ index }) => index < this.index);
  }

  select(state) {
    const wanted = folded(state.search).split(/\s+/).filter(Boolean);
    const found = this[state.tab].filter((entry) =>
      wanted.every((term) => (entry.text ??= searchable(entry)).includes(term)),
    );
    const names = state.tab === "mistakes" ? Object.keys(FILTERS) : [];
    const passing = (filters) =>
      found.filter(({ mistake }) =>
        filters.every((name) => !state[name] || FILTERS[name].values(mistake).includes(state[name])),
      );
    for (const name of names) offer(name, passing(names.filter((other) => other !== name)), state[name]);
    this.entries = passing(names);
    this.items = null;
    const total = counted(this[state.tab].length, state.tab.slice(0, -1));
    byId("found").textContent =
      this.entries.length < this[state.tab].length ? `${this.entries.length} of ${total}` : "";
    byId("filters").hidden = !names.length;
    if (byId("search").value !== state.search) byId("search").value = state.search;
    for (const tab of ["sentences", "mistakes"]) byId(`tab-${tab}`).setAttribute("aria-pressed", tab === state.tab);
  }

  draw(from, to) {
    const more = (count, where, ...range) =>
      count > 0 && button(".more", () => this.draw(...range), `${count.toLocaleString("en")} ${where}…`);
    this.from = from;
    this.items = this.entries.slice(from, to).map((entry) => this.item(entry));
    this.items[this.current - from]?.setAttribute("aria-current", "true");
    fill(
      byId("list"),
      more(from, "earlier", Math.max(0, from - BATCH), to),
      this.items,
      more(this.entries.length - to, "more", from, to + BATCH),
      !this.entries.length && element("p.empty", "None."),
    );
  }

  item(entry) {
    const { sentence, mistake } = entry;
    const source =
      this.severalFiles && element("bdi.source", [sentence.id, sentence.place].filter(Boolean).join(" · "));
    const number = element("small", `${sentence.number}`);
    const kinds = [...new Set(sentence.mistakes.map(({ kind }) => kind))];
    const body = mistake
      ? [
          element("span", badge(mistake.kind), " ", element("i", mistake.expression)),
          element("span.clamped.quiet", prose(mistake.cause)),
        ]
      : [
          element("bdi.clamped", withMwesInBold(sentence)),
          kinds.length > 0 &&
            element(
              "span",
              kinds.map((kind) => [badge(kind), " "]),
            ),
        ];
    return button(".entry", () => this.open(entry), number, element("span.body", body, source));
  }
}

/** Fills a filter's menu with the values that these entries have, the commonest first. */
function offer(name, entries, chosen) {
  const counts = new Map(chosen ? [[chosen, 0]] : []);
  for (const { mistake } of entries) {
    for (const value of FILTERS[name].values(mistake)) if (value) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  const ranked = [...counts].sort(([one, many], [other, more]) => more - many || one.localeCompare(other));
  fill(
    byId(name),
    new Option(FILTERS[name].all, ""),
    ranked.map(([value, count]) => new Option(`${count} × ${value}`, value)),
  );
  byId(name).value = chosen;
}

function searchable({ sentence, mistake }) {
  const names = mistake
    ? [mistake.expression, mistake.cause, ...mistake.rules.map(({ name }) => name)]
    : [
        ...sentence.candidates.map(({ strand }) => strand[0].lemma),
        ...sentence.events.map(({ title, place }) => `${title} ${place}`),
      ];
  return folded([sentence.id, sentence.place, ...sentence.words.map(({ form }) => form), ...names].join(" "));
}

function withMwesInBold({ words, candidates }) {
  const covered = new Set(candidates.flatMap(({ strand, positions }) => (strand.at(-1).chosen ? positions : [])));
  return words.map(({ form }, position) => [
    !/^[.,;:?!]$/.test(form) && " ",
    covered.has(position) ? element("b", form) : form,
  ]);
}

// The reader's place, kept in the location's hash, and the controls that change it.

const sentences = unpacked(JSON.parse(byId("table").textContent));
const lists = new Lists(sentences, openEntry);

// Sentences, mistakes and candidates count from 1 here, and 0 is none. Step -1 is the best path.
const DEFAULTS = {
  sentence: 1,
  step: -1,
  mistake: 0,
  follow: 0,
  tab: lists.mistakes.length ? "mistakes" : "sentences",
  search: "",
  kind: "",
  expression: "",
  rule: "",
  list: sentences.length > 1,
  rules: true,
  tags: false,
  dark: matchMedia("(prefers-color-scheme: dark)").matches,
};
const KEYS = {
  ArrowLeft: "back",
  ArrowRight: "forward",
  Home: "first",
  End: "last",
  k: "previous",
  j: "next",
  t: "show-tags",
  l: "show-list",
  r: "show-rules",
  Escape: "following",
};

let state;
let opened = null; // the sentence on show, with its drawing and its stepper

function readHash() {
  state = { ...DEFAULTS };
  for (const [name, text] of new URLSearchParams(location.hash.slice(1))) {
    const type = typeof DEFAULTS[name];
    if (type === "string") state[name] = text;
    if (type === "boolean") state[name] = text === "true";
    if (type === "number" && /^\d+$/.test(text)) state[name] = Number(text);
  }
  if (!sentences[state.sentence - 1]) state.sentence = DEFAULTS.sentence;
  if (!["sentences", "mistakes"].includes(state.tab)) state.tab = DEFAULTS.tab;
  render();
  revealWords();
}

function change(changes) {
  Object.assign(state, changes);
  render();
  if ("step" in changes) revealWords();
  const hash = new URLSearchParams(Object.entries(state).filter(([name, value]) => value !== DEFAULTS[name]));
  history.replaceState(null, "", `#${hash}`);
}

function render() {
  const sentence = sentences[state.sentence - 1];
  document.documentElement.style.colorScheme = state.dark ? "dark" : "light";
  byId("dark").setAttribute("aria-pressed", state.dark);
  byId("show-tags").setAttribute("aria-pressed", state.tags);
  byId("show-list").setAttribute("aria-pressed", state.list);
  byId("show-rules").setAttribute("aria-expanded", state.rules);
  byId("steps").hidden = byId("step").hidden = !state.rules;
  byId("side").hidden = !state.list;
  byId("nothing").hidden = Boolean(sentence);
  byId("sentence").hidden = !sentence;
  lists.show(state);
  if (!sentence) return;
  if (opened?.sentence !== sentence) openSentence(sentence);
  opened.view = {
    step: state.step < 0 ? lastStep(sentence) : Math.min(state.step, lastStep(sentence)),
    followed: state.follow - 1,
    marked: sentence.mistakes[state.mistake - 1]?.positions ?? [],
    allTags: state.tags,
  };
  opened.drawing.show(opened.view);
  opened.stepper.show(opened.view);
}

function openSentence(sentence) {
  const go = (step) => change({ step: step === lastStep(sentence) ? -1 : step });
  const follow = (index) => change({ follow: state.follow === index + 1 ? 0 : index + 1 });
  const drawing = new Drawing(byId("drawing"), sentence, follow);
  opened = { sentence, drawing, stepper: new Stepper(sentence, go) };
  byId("name").textContent = sentence.name;
  byId("place").textContent = [sentence.id !== `${sentence.number}` && sentence.id, sentence.place]
    .filter(Boolean)
    .join(" · ");
  byId("legend-gold").hidden = !sentence.unproposed.length;
  showVerdicts(sentence);
  const actions = { go, follow, light: (index) => drawing.light(index) };
  showDecisions(sentence, actions);
  showCandidates(sentence, actions);
  document.querySelector("main").scrollTop = 0;
}

/** A mistake that was found by its rule opens at that rule's step. */
function openEntry({ index, mistake, rank }) {
  const step = mistake?.rules.find(({ name }) => name === state.rule)?.moment ?? -1;
  change({ sentence: index + 1, mistake: mistake ? rank + 1 : 0, follow: 0, step });
}

/** Scrolls the words that the step is about clear of the stepper, which stays over the foot of a long sentence. */
function revealWords() {
  if (!opened) return;
  const { sentence, drawing, view } = opened;
  const rows = drawing.rowsOf(sentence.events[view.step - 1]?.targets ?? view.marked);
  if (!rows.length) return;
  const main = document.querySelector("main");
  const frame = main.getBoundingClientRect();
  const above = rows[0].getBoundingClientRect().top - frame.top;
  const below = rows.at(-1).getBoundingClientRect().bottom - (frame.bottom - byId("stepper").offsetHeight - 12);
  main.scrollTop += Math.min(above, Math.max(0, below));
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target.matches("select, #search")) {
    if (event.key === "Enter" && event.target.id === "search" && lists.entries.length) {
      openEntry(lists.entries[0]);
      event.target.blur();
    }
  } else if (event.key === "/") {
    event.preventDefault();
    change({ list: true });
    byId("search").select();
  } else if (Object.hasOwn(KEYS, event.key)) {
    event.preventDefault();
    byId(KEYS[event.key]).click();
  }
}

byId("show-list").onclick = () => change({ list: !state.list });
byId("show-tags").onclick = () => change({ tags: !state.tags });
byId("show-rules").onclick = () => change({ rules: !state.rules });
byId("dark").onclick = () => change({ dark: !state.dark });
byId("tab-sentences").onclick = () => change({ tab: "sentences" });
byId("tab-mistakes").onclick = () => change({ tab: "mistakes" });
byId("search").oninput = ({ target }) => change({ search: target.value });
for (const name of Object.keys(FILTERS)) byId(name).onchange = ({ target }) => change({ [name]: target.value });
byId("previous").onclick = () => openEntry(lists.neighbour(-1));
byId("next").onclick = () => openEntry(lists.neighbour(1));
byId("following").onclick = () => change({ follow: 0 });
addEventListener("keydown", onKey);
addEventListener("hashchange", readHash);
addEventListener("resize", render);
readHash();

// The records that records.py wrote, and how an arc stands at a step.
//
// Step 0 is the lexicon's proposal, step n follows the nth event, and the step after the last event is the best path.

const MARKS = { chosen: "✓", alive: "○", beaten: "○", falling: "✗", gone: "✗", unborn: "" };

/** The value that table.py packed. Equal values are one object, so none may be changed. */
function unpacked(rows) {
  const values = [];
  for (const row of rows) {
    if (Array.isArray(row)) {
      values.push(row.map((index) => values[index]));
    } else if (row !== null && typeof row === "object") {
      const [[keys, items]] = Object.entries(row);
      values.push(Object.fromEntries(items.map((index, place) => [values[keys][place], values[index]])));
    } else {
      values.push(row);
    }
  }
  return values.at(-1);
}

const lastStep = (sentence) => sentence.events.length + 1;

const arcAt = (strand, step) => strand.findLast((arc) => arc.born <= step) ?? strand[0];

function stateAt(arc, step, sentence) {
  if (arc.born > step) return "unborn";
  if (arc.died !== null && arc.died <= step) return arc.died === step ? "falling" : "gone";
  if (step < lastStep(sentence)) return "alive";
  return arc.chosen ? "chosen" : "beaten";
}

/** Empty until something has given the arc a weight. */
function weightAt(arc, step) {
  const [since, weight] = arc.weights.find(([moment]) => moment <= step);
  return since === 0 && weight === "0" ? "" : weight;
}

const changesAt = (arc, step) => step > 0 && (arc.born === step || arc.weights.some(([moment]) => moment === step));

const contextLetter = (index) => String.fromCharCode(97 + (index % 26));

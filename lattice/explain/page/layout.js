// Where words, arcs and labels go. This is geometry alone: it takes widths and gives coordinates.
//
// An arc has a segment in each row that it passes, and a leg down to each of its words. Every segment carries the
// label. Lanes keep labels apart from other arcs' bars, and a label stands only in a stretch that no other arc's leg
// crosses; where no stretch is wide enough, the words are moved apart.

const WORD_GAP = 10;
const LEG_GAP = 11;
const CLEARANCE = 6; // around a label
const GUTTER = 16; // at the ends of a row, for the arcs that run on

/** `widths` are the words'. An arc has `positions` and its label's `width`. Gives rows that fit in `limit`. */
function layOut(widths, arcs, limit) {
  const reach = (arc) => arc.positions.at(-1) - arc.positions[0];
  const shortestFirst = [...arcs].sort((one, other) => reach(one) - reach(other));
  const rows = [];
  for (let from = 0; from < widths.length; from = rows.at(-1).to) {
    let to = from + 1;
    let used = 2 * GUTTER + widths[from];
    while (to < widths.length && (used += WORD_GAP + widths[to]) <= limit) to++;
    let row = spacedRow(widths, shortestFirst, from, to);
    while (row.width > limit && row.to > from + 1) row = spacedRow(widths, shortestFirst, from, row.to - 1);
    row.width = Math.max(row.width, limit);
    placeSegments(row);
    rows.push(row);
  }
  return rows;
}

function spacedRow(widths, arcs, from, to) {
  const segments = arcs
    .filter(({ positions }) => positions[0] < to && positions.at(-1) >= from)
    .map((arc) => ({ arc, enters: arc.positions[0] < from, leaves: arc.positions.at(-1) >= to, legs: [] }));
  const row = { from, to, segments, words: [], legs: [], width: GUTTER };
  for (let position = from; position < to; position++) {
    const standing = inLegOrder(segments, position);
    const width = Math.max(widths[position], standing.length * LEG_GAP);
    row.words.push({ position, x: row.width, width });
    standing.forEach((segment, index) => {
      const leg = { position, segment, x: row.width + width / 2 + (index - (standing.length - 1) / 2) * LEG_GAP };
      row.legs.push(leg);
      segment.legs.push(leg);
    });
    row.width += width + WORD_GAP;
  }
  row.width += GUTTER - WORD_GAP;
  for (const segment of segments) makeRoom(row, segment);
  return row;
}

/** Arcs that end at a word stand left of those that start there, and short ones outermost, so that few cross. */
function inLegOrder(segments, position) {
  const here = segments.filter(({ arc }) => arc.positions.includes(position));
  const starting = here.filter(({ arc }) => arc.positions[0] === position);
  const ending = here.filter(({ arc }) => arc.positions[0] < position && arc.positions.at(-1) === position);
  const passing = here.filter((segment) => !starting.includes(segment) && !ending.includes(segment));
  return [...ending, ...passing, ...starting.reverse()];
}

/** For each word boundary under the segment, the stretch around it that is free of other arcs' legs. */
function stretches(row, segment) {
  const { positions } = segment.arc;
  const others = row.legs.filter((leg) => leg.segment !== segment);
  const first = Math.max(row.from, positions[0] + 1);
  const last = Math.max(first, Math.min(row.to, positions.at(-1)));
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const boundary = first + index;
    const left = (others.findLast((leg) => leg.position < boundary)?.x ?? CLEARANCE) + CLEARANCE;
    const right = (others.find((leg) => leg.position >= boundary)?.x ?? row.width - CLEARANCE) - CLEARANCE;
    return { boundary, left, right, spare: right - left - segment.arc.width };
  });
}

const greatest = (items, score) => items.reduce((best, item) => (score(item) > score(best) ? item : best));

/** Moving words apart narrows no stretch, so the room made for one label is never lost to the next. */
function makeRoom(row, segment) {
  const { boundary, spare } = greatest(stretches(row, segment), (stretch) => stretch.spare);
  if (spare >= 0) return;
  const shift = Math.ceil(-spare) + 1;
  for (const item of [...row.words, ...row.legs]) if (item.position >= boundary) item.x += shift;
  row.width += shift;
}

function placeSegments(row) {
  const lanes = [];
  for (const segment of row.segments) {
    const { width } = segment.arc;
    const start = segment.enters ? 0 : segment.legs[0].x;
    const end = segment.leaves ? row.width : segment.legs.at(-1).x;
    const wide = stretches(row, segment).filter((stretch) => stretch.spare >= 0);
    const { left, right } = greatest(wide, (each) => Math.min(each.right, end) - Math.max(each.left, start));
    const middle = (Math.max(left, start) + Math.min(right, end)) / 2;
    const label = Math.max(left, Math.min(middle - width / 2, right - width));
    const taken = [Math.min(start, label), Math.max(end, label + width)];
    const isFree = (lane) => lane.every(([low, high]) => high + CLEARANCE < taken[0] || taken[1] + CLEARANCE < low);
    if (!lanes.some(isFree)) lanes.push([]);
    const lane = lanes.findIndex(isFree);
    lanes[lane].push(taken);
    Object.assign(segment, { start, end, label, lane });
  }
  row.lanes = lanes.length;
  for (const segment of row.segments) centreLabel(row, segment);
  row.segments.sort((one, other) => one.lane - other.lane); // so that a leg is drawn over the bars that it crosses
}

/** Once the lanes are known only the legs from above are in the way, so a label may fit nearer its bar's middle. */
function centreLabel(row, segment) {
  const { start, end, lane, arc } = segment;
  const crossing = row.legs.filter((leg) => leg.segment.lane > lane && start < leg.x && leg.x < end).map(({ x }) => x);
  const posts = [start + CLEARANCE, ...crossing, end - CLEARANCE];
  const ideal = (start + end - arc.width) / 2;
  const places = posts.slice(1).flatMap((post, index) => {
    const [least, most] = [posts[index] + CLEARANCE, post - CLEARANCE - arc.width];
    return least <= most ? [Math.max(least, Math.min(ideal, most))] : [];
  });
  if (places.length) segment.label = greatest(places, (place) => -Math.abs(place - ideal));
}

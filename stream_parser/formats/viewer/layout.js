// Geometry: phrases wrap like text, and an arc between two lines is cut into two named ends.

const MARGIN = 24, GAP = 14, PADDING = 7, BOX_HEIGHT = 40, LEVEL = 19, PORT = 7, MIN_BOX = 44;
const pen = document.createElement("canvas").getContext("2d");

const reach = (arc) => (arc.head ? Math.abs(arc.head - arc.dependent) : Infinity);

function textWidth(text, font) {
  pen.font = `${font} system-ui, sans-serif`;
  return pen.measureText(text).width;
}

function layOut(tree, arcs, width) {
  const { lines, places } = placePhrases(tree, width);
  const right = Math.max(width, ...lines.map((line) => line.end + MARGIN));
  const pieces = arcs.flatMap((arc) => cut(arc, tree, places, right));
  spreadPorts(pieces);
  let y = 0;
  for (const line of lines) {
    const own = pieces.filter((piece) => piece.line === line);
    line.top = y + stack(own.filter((piece) => !piece.below), right) * LEVEL + 20;
    y = line.top + BOX_HEIGHT + stack(own.filter((piece) => piece.below), right) * LEVEL + 14;
  }
  return { lines, places, pieces, width: right, height: y };
}

function placePhrases(tree, width) {
  const lines = [], places = new Map();
  for (const phrase of tree.phrases) {
    const words = tree.words.slice(phrase.first - 1, phrase.last);
    const widths = words.map(
      (word) => Math.max(textWidth(word.form, "bold 15px"), textWidth(word.tag, "10px")) + PADDING,
    );
    const content = widths.reduce((sum, each) => sum + each);
    const box = { phrase, width: Math.max(content + PADDING, MIN_BOX) };
    if (!lines.length || lines.at(-1).end + GAP + box.width > width - MARGIN) {
      lines.push({ number: lines.length, boxes: [], end: MARGIN - GAP });
    }
    const line = lines.at(-1);
    box.x = line.end + GAP;
    line.end = box.x + box.width;
    line.boxes.push(box);
    let x = box.x + (box.width - content) / 2;
    widths.forEach((each, index) => {
      places.set(phrase.first + index, { line, x: x + each / 2, width: each });
      x += each;
    });
  }
  return { lines, places };
}

// A piece runs `from` the head `to` the dependent. An end with no `place` is the page's edge.
function cut(arc, tree, places, right) {
  const head = places.get(arc.head), dependent = places.get(arc.dependent);
  const label = arc.relation + (arc.uncertain ? " ?" : "");
  const on = (place) => ({ place, x: place.x });
  const piece = (line, from, to, text) => ({ arc, line, from, to, text, below: arc.layer !== "tree" });
  if (!head) return [piece(dependent.line, null, on(dependent), label)];
  if (head.line === dependent.line) return [piece(head.line, on(head), on(dependent), label)];
  const [leaves, enters] = head.line.number < dependent.line.number ? [right, 0] : [0, right];
  const form = (id) => tree.words[id - 1].form;
  return [
    piece(head.line, on(head), { x: leaves }, `${label}: ${form(arc.dependent)}`),
    piece(dependent.line, { x: enters }, on(dependent), `${label} of ${form(arc.head)}`),
  ];
}

// Arcs that meet at a word are ordered so that nested ones do not cross.
function spreadPorts(pieces) {
  for (const below of [false, true]) {
    const ports = new Map();
    for (const { arc, from, to } of pieces.filter((piece) => piece.below === below)) {
      for (const [end, other] of [[from, to], [to, from]]) {
        if (!end?.place) continue;
        if (!ports.has(end.place)) ports.set(end.place, []);
        ports.get(end.place).push({ end, order: other ? Math.sign(other.x - end.x) / reach(arc) : 0 });
      }
    }
    for (const [place, ends] of ports) {
      const step = Math.min(PORT, place.width / ends.length);
      ends.sort((one, other) => one.order - other.order);
      ends.forEach(({ end }, index) => (end.x += (index - (ends.length - 1) / 2) * step));
    }
  }
}

// Puts each piece above the shorter ones that it or its label overlaps; gives the highest level.
function stack(pieces, right) {
  const placed = [];
  for (const piece of pieces.sort((one, other) => reach(one.arc) - reach(other.arc))) {
    const half = textWidth(piece.text, "12px") / 2 + 2;
    const [near, far] = piece.to.place ? [piece.to, piece.from ?? piece.to] : [piece.from, piece.to];
    const shift = Math.sign(far.x - near.x) * Math.min(Math.abs(far.x - near.x) / 2, half + 14);
    piece.labelX = Math.min(Math.max(near.x + shift, half), right - half);
    piece.left = Math.min(near.x, far.x, piece.labelX - half);
    piece.right = Math.max(near.x, far.x, piece.labelX + half);
    const under = placed.filter((other) => other.left < piece.right && piece.left < other.right);
    piece.level = 1 + Math.max(0, ...under.map((other) => other.level));
    placed.push(piece);
  }
  return Math.max(0, ...placed.map((piece) => piece.level));
}

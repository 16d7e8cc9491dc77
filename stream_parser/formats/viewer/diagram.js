// Draws a tree as boxes and arcs, and shows it as it stood at any step.

// The golden angle keeps any number of kinds apart.
const kindFill = (number) => `hsl(${(number * 137.5 + 75) % 360} 70% 91%)`;
const isRelation = (arc, name) => arc.relation.split(":")[0] === name;
const arcKey = (arc) => [arc.dependent, arc.head, arc.relation, arc.layer].join(" ");

class Diagram {
  // `options` has the width, the layers to show, and what to call when an arc or a box is chosen.
  constructor(tree, kinds, options) {
    this.tree = tree;
    this.arcs = new Map();
    this.boxes = new Map();
    const layout = layOut(tree, this.wanted(options), options.width);
    this.node = svg("svg", { width: layout.width, height: layout.height });
    for (const line of layout.lines) {
      for (const box of line.boxes) this.drawBox(box, line, layout.places, kinds, options);
    }
    for (const piece of layout.pieces) this.drawPiece(piece, options);
    // Labels go last, so that no line runs over one.
    for (const piece of layout.pieces) this.drawLabel(piece, options);
  }

  // Withdrawn links keep their room, so that nothing moves from step to step.
  wanted({ enhanced, punctuation }) {
    const { links, steps, phrases } = this.tree;
    const heads = new Set(phrases.map((phrase) => phrase.head));
    const every = [...steps.flatMap((step) => step.withdrawn), ...links];
    return [...new Map(every.map((arc) => [arcKey(arc), arc])).values()].filter((arc) => {
      if (arc.layer !== "tree") return enhanced || arc.layer !== "enhanced";
      return isRelation(arc, "punct") ? punctuation : arc.differs || heads.has(arc.dependent);
    });
  }

  drawBox({ phrase, x, width }, { top }, places, kinds, options) {
    const name = `${phrase.kind} ${phraseText(this.tree, phrase)}`;
    const node = svg("g", { class: "phrase", tabindex: 0, role: "button" }, svg("title", {}, name));
    if (phrase.kind) node.style.setProperty("--fill", kindFill(kinds.indexOf(phrase.kind)));
    node.append(svg("rect", { x, y: top, width, height: BOX_HEIGHT, rx: 6 }));
    for (let id = phrase.first; id <= phrase.last; id++) {
      const word = this.tree.words[id - 1], x = places.get(id).x;
      const style = `form ${id === phrase.head ? "head" : ""} ${word.missed ? "missed" : ""}`;
      node.append(svg("text", { x, y: top + 19, class: style }, word.form));
      node.append(svg("text", { x, y: top + 33, class: "tag" }, word.tag));
    }
    onActivate(node, () => options.onPhrase(this, phrase));
    this.boxes.set(phrase.head, node);
    this.node.append(node);
  }

  drawPiece(piece, options) {
    const { base, y, sign } = heights(piece), { from, to } = piece;
    const d = from ? bracket(from, to, base, y, sign) : `M${to.x} ${y}V${base}`;
    const tip = to.place && `M${to.x} ${base}l-3.5 ${7 * sign}h7z`;
    const paths = [["reach", d], ["line", d], ["tip", tip]].filter(([, path]) => path);
    this.addToArc(piece.arc, options, {}, paths.map(([name, d]) => svg("path", { class: name, d })));
  }

  drawLabel(piece, options) {
    const text = svg("text", { x: piece.labelX, y: heights(piece).y - 4 }, piece.text);
    const name = describeArc(this.tree, piece.arc);
    this.addToArc(piece.arc, options, { tabindex: 0, role: "button", "aria-label": name }, [text]);
  }

  addToArc(arc, options, attributes, children) {
    const basic = isRelation(arc, "conj") ? "coordination" : "dependency";
    const verdict = { true: "differs", false: "agreed" }[arc.differs];
    const styles = ["arc", arc.layer === "tree" ? basic : arc.layer, arc.uncertain && "uncertain", verdict];
    const node = svg("g", { class: styles.filter(Boolean).join(" "), ...attributes }, children);
    onActivate(node, () => options.onArc(this, arc));
    this.arcs.set(arcKey(arc), [...(this.arcs.get(arcKey(arc)) ?? []), node]);
    this.node.append(node);
  }

  // `until` is the last step taken, or null for the result. `step` and `chosen` are highlighted.
  show({ until = null, step = null, chosen = step?.made ?? [], phrase = step?.phrase }) {
    const present = until === null ? new Set(this.tree.links.map(arcKey)) : this.linksAfter(until);
    const withdrawn = new Set(step?.withdrawn.map(arcKey)), lit = new Set(chosen.map(arcKey));
    for (const [key, nodes] of this.arcs) {
      for (const { classList } of nodes) {
        classList.toggle("absent", !present.has(key) && !withdrawn.has(key));
        classList.toggle("withdrawn", !present.has(key) && withdrawn.has(key));
        classList.toggle("chosen", lit.has(key));
      }
    }
    for (const [head, { classList }] of this.boxes) {
      classList.toggle("here", head === phrase);
      classList.toggle("coming", until !== null && step.stage === 0 && head > step.phrase);
      classList.toggle("candidate", !!step?.candidates.some((c) => c.offered && c.word === head));
    }
  }

  linksAfter(until) {
    const present = new Set();
    for (const step of this.tree.steps.slice(0, until + 1)) {
      for (const arc of step.withdrawn) present.delete(arcKey(arc));
      for (const arc of step.made) present.add(arcKey(arc));
    }
    return present;
  }
}

function heights({ line, below, level }) {
  const base = line.top + (below ? BOX_HEIGHT : 0), sign = below ? 1 : -1;
  return { base, sign, y: base + sign * level * LEVEL };
}

function bracket(from, to, base, y, sign) {
  const turn = Math.sign(to.x - from.x) * Math.min(7, Math.abs(to.x - from.x) / 2), knee = y - 7 * sign;
  const start = from.place ? `M${from.x} ${base}V${knee}Q${from.x} ${y} ${from.x + turn} ${y}` : `M${from.x} ${y}`;
  return start + (to.place ? `H${to.x - turn}Q${to.x} ${y} ${to.x} ${knee}V${base}` : `H${to.x}`);
}

// Draws a tree as boxes and arcs, and shows it as it stood at any step.

// The golden angle keeps any number of kinds apart.
const kindFill = (number) => `hsl(${(number * 137.5 + 75) % 360} 70% 91%)`;
const isRelation = (arc, name) => arc.relation.split(":")[0] === name;
const arcSort = (arc) => (arc.layer !== "tree" ? arc.layer : isRelation(arc, "conj") ? "coordination" : "dependency");
const phraseOf = (tree, id) => tree.phrases.find(({ first, last }) => first <= id && id <= last);
const arcKey = (arc) => [arc.dependent, arc.head, arc.relation, arc.layer].join(" ");

class Diagram {
  // `options` has the width, the layers to show, the match to light, and what to call when an arc or a box is chosen.
  constructor(tree, kinds, options) {
    this.tree = tree;
    this.match = options.match ?? { words: {}, arcs: [] };
    this.arcs = new Map();
    this.boxes = new Map();
    this.drawn = this.wanted(options);
    const layout = layOut(tree, this.drawn, options.width);
    this.node = svg("svg", { width: layout.width, height: layout.height });
    for (const line of layout.lines) {
      for (const box of line.boxes) this.drawBox(box, line, layout.places, kinds, options);
    }
    for (const piece of layout.pieces) this.drawPiece(piece, options);
    // Labels go last, so that no line runs over one.
    for (const piece of layout.pieces) this.drawLabel(piece, options);
  }

  // Withdrawn links keep their room, so that nothing moves from step to step.
  wanted({ inner, enhanced, punctuation }) {
    const { links, steps, phrases } = this.tree;
    const heads = new Set(phrases.map((phrase) => phrase.head));
    const every = [...steps.flatMap((step) => step.withdrawn), ...links];
    return [...new Map(every.map((arc) => [arcKey(arc), arc])).values()].filter((arc) => {
      if (this.isLit(arc)) return true;
      if (arc.layer !== "tree") return enhanced || arc.layer !== "enhanced";
      return isRelation(arc, "punct") ? punctuation : inner || arc.differs || heads.has(arc.dependent);
    });
  }

  isLit({ head, dependent, layer }) {
    return this.match.arcs.some(([source, target, enhanced]) => (
      source === head && target === dependent && (layer === "tree" || (enhanced && layer === "enhanced"))
    ));
  }

  drawBox({ phrase, x, width }, { top }, places, kinds, options) {
    const name = `${phrase.kind} ${phraseText(this.tree, phrase)}`;
    const node = svg("g", { class: "phrase", tabindex: 0, role: "button" }, svg("title", {}, name));
    if (phrase.kind) node.style.setProperty("--fill", kindFill(kinds.indexOf(phrase.kind)));
    node.append(svg("rect", { x, y: top, width, height: BOX_HEIGHT, rx: 6 }));
    for (let id = phrase.first; id <= phrase.last; id++) {
      const word = this.tree.words[id - 1], { x, width } = places.get(id);
      const names = Object.keys(this.match.words).filter((name) => this.match.words[name] === id);
      if (names.length) {
        node.append(svg("rect", { class: "lit", x: x - width / 2, y: top + 3, width, height: BOX_HEIGHT - 6, rx: 4 }));
        node.append(svg("text", { class: "name", x: x - width / 2 + 4, y: top + BOX_HEIGHT + 8 }, names.join(" ")));
      }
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
    const verdict = { true: "differs", false: "agreed" }[arc.differs];
    const styles = ["arc", arcSort(arc), arc.uncertain && "uncertain", verdict, this.isLit(arc) && "lit"];
    const node = svg("g", { class: styles.filter(Boolean).join(" "), ...attributes }, children);
    onActivate(node, () => options.onArc(this, arc));
    this.arcs.set(arcKey(arc), [...(this.arcs.get(arcKey(arc)) ?? []), node]);
    this.node.append(node);
  }

  // `until` is the last step taken, or null for the result. `step` and `chosen` are highlighted.
  show({ until = null, step = null, chosen = step?.made ?? [], phrase = step && phraseOf(this.tree, step.phrase).head }) {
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
    const { steps, links } = this.tree, { stage, phrase } = steps[until];
    // The links that no step makes come with their phrase.
    const made = new Set(steps.flatMap((step) => step.made).map(arcKey));
    const arrived = (arc) => stage > 0 || arc.dependent <= phraseOf(this.tree, phrase).last;
    const first = [...links, ...steps.flatMap((step) => step.withdrawn)].filter(arrived).map(arcKey);
    const present = new Set(first.filter((key) => !made.has(key)));
    for (const step of steps.slice(0, until + 1)) {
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

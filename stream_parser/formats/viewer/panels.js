// The panels under the diagram: why a step was taken, and what the memories then held.

const signed = (number) => (number > 0 ? `+${number}` : `${number}`);
const scoresText = (scores) => scores.map(([name, score]) => `${name} ${signed(score)}`).join(", ");
const formOf = (tree, id) => (id ? tree.words[id - 1].form : "root");
const wordName = (tree, id) => [formOf(tree, id), html("small", {}, `/${id}`)];
const row = (attributes, ...cells) => html("tr", attributes, cells.map((cell) => html("td", {}, cell)));

function phraseText(tree, phrase) {
  return `[${tree.words.slice(phrase.first - 1, phrase.last).map((word) => word.form).join(" ")}]`;
}

function describeArc(tree, arc) {
  const layer = arc.layer === "tree" ? "" : ` in ${arc.layer}`;
  return `${arc.relation}(${formOf(tree, arc.head)}, ${formOf(tree, arc.dependent)})${layer}`;
}

function help(isTraced) {
  const clicks = "Click a link for its rule and the candidates that lost, or a phrase for its words.";
  const steps = "→ and ← step through the rules, and with Shift through the phrases. " +
    "Home and End go to the start and the result. ";
  return [
    html("p", { class: "help" }, isTraced ? clicks : "Click a word for its lemma and features."),
    html("p", { class: "faint" }, isTraced && steps, "↓ and ↑ change the sentence."),
  ];
}

function ruleHeading(rule) {
  return html("h2", {}, rule.name, " ", html("small", {}, rule.place));
}

// For a link with no step: one inside a phrase, or one of a tree that has no trace.
function explainArc(book, tree, arc) {
  const rule = book.rules[arc.rule];
  const verdict = { true: ": the other tree differs", false: ": the trees agree" }[arc.differs];
  const link = html("p", {}, describeArc(tree, arc), verdict);
  return rule ? [ruleHeading(rule), link, html("pre", {}, rule.lines.join("\n"))] : [link];
}

function explainStep(book, tree, step) {
  const rule = book.rules[step.rule];
  const title = () => `Nothing chosen in the step ${book.rules[step.candidates[0].rule].step}`;
  const doubted = new Set(tree.links.filter((link) => link.uncertain).map(arcKey));
  const isRelabelled = (arc) => step.withdrawn.some((old) => old.dependent === arc.dependent && old.head === arc.head);
  const margin = (arc) => (step.margin === null || isRelabelled(arc) ? "" : `: it won by ${step.margin}`);
  const doubt = (arc) => doubted.has(arcKey(arc)) && `, uncertain${margin(arc)}`;
  return [
    rule ? ruleHeading(rule) : html("h2", {}, title()),
    ...step.withdrawn.map((arc) => html("p", {}, `Withdraws ${describeArc(tree, arc)}`)),
    ...step.made.map((arc) => html("p", {}, `Links ${describeArc(tree, arc)}`, doubt(arc))),
    rule?.always && html("p", { class: "faint" }, "This rule says always, so no rival is weighed."),
    step.candidates.length > 0 && candidateTable(book, tree, step),
    step.labels.length > 1 && html("p", { class: "faint" }, `Relations: ${scoresText(step.labels)}`),
    rule && html("pre", {}, rule.lines.join("\n")),
  ];
}

function candidateTable(book, tree, step) {
  const none = { offered: true, won: step.rule === null, score: 0 };
  const ranked = [...step.candidates, ...(step.abstains ? [none] : [])].sort(
    (one, other) => other.won - one.won || other.offered - one.offered || other.score - one.score,
  );
  return html("table", {}, ranked.map((candidate) => {
    const fate = candidate.won ? "won" : candidate.offered ? "lost" : "out";
    if (candidate === none) return row({ class: fate }, fate, "none", "", "0");
    const rule = book.rules[candidate.rule], memory = book.memories[rule.memory];
    const origin = [rule.name, html("small", {}, ` from ${memory.name}`)];
    return row({ class: fate }, fate, wordName(tree, candidate.word), origin, grounds(candidate, memory));
  }));
}

function grounds({ offered, constraint, score, weights }, memory) {
  if (!offered) return html("code", {}, constraint);
  const relaxed = constraint && html("small", {}, ` after relaxing: ${constraint}`);
  if (score === null) return ["taken in order", relaxed];
  const lines = [...Int8Array.from(atob(weights), (byte) => byte.charCodeAt(0))]
    .map((weight, index) => [weight, memory.features[index]])
    .filter(([weight]) => weight)
    .sort((one, other) => Math.abs(other[0]) - Math.abs(one[0]))
    .map(([weight, feature]) => `${signed(weight).padStart(4)} ${feature}`);
  return html("details", {}, html("summary", {}, signed(score), relaxed), html("pre", {}, lines.join("\n")));
}

function explainPhrase(book, tree, phrase) {
  const rows = [];
  for (let id = phrase.first; id <= phrase.last; id++) {
    const word = tree.words[id - 1], link = tree.links[id - 1], rule = book.rules[link.rule];
    const reading = [`${word.tag} ${word.lemma} `, html("small", {}, word.features)];
    const tags = word.tags && html("div", { class: "faint" }, `Tags: ${scoresText(word.tags)}`);
    const origin = rule && html("div", { class: "faint" }, `${rule.name}, ${rule.place}`);
    rows.push(row({}, wordName(tree, id), [...reading, tags], [describeArc(tree, link), origin]));
  }
  return [html("h2", {}, `${phraseText(tree, phrase)} ${phrase.kind}`), html("table", {}, rows)];
}

// Every memory that the sentence uses keeps its row, so that the eye can follow it.
function memoryTable(book, tree, index) {
  const contentsAfter = (end) => Object.assign({}, ...tree.steps.slice(0, end).map((step) => step.memories));
  const before = contentsAfter(index), after = contentsAfter(index + 1);
  const rows = Object.keys(contentsAfter(Infinity)).map((number) => {
    const { name, sort } = book.memories[number], old = before[number] ?? [], now = after[number] ?? [];
    const items = [...new Set([...old, ...now])].sort((one, other) => one - other).map((id) => {
      const tag = !now.includes(id) ? "del" : old.includes(id) ? "span" : "ins";
      return html(tag, { class: "item" }, wordName(tree, id));
    });
    const style = number in tree.steps[index].memories ? "changed" : "";
    const title = html("th", {}, name, sort === "barrier" && html("small", {}, "\u00a0(barrier)"));
    return html("tr", { class: style, "data-memory": name }, title, html("td", {}, items));
  });
  return [html("h2", {}, "Memories after this step"), html("table", {}, rows)];
}

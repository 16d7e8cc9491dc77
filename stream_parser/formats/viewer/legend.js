// What the lines, the boxes and the labels of the open sentence stand for.

const RELATIONS = new Map(Object.entries({
  acl: "clause that modifies a noun", advcl: "adverbial clause", advmod: "adverb", amod: "adjective",
  appos: "apposition", aux: "auxiliary", case: "preposition or other case marker",
  cc: "coordinating conjunction", ccomp: "object clause", clf: "classifier", compound: "part of a compound",
  conj: "later conjunct", cop: "copula", csubj: "subject clause", dep: "left unattached", det: "determiner",
  discourse: "interjection or particle", dislocated: "dislocated phrase", expl: "pronoun with no role",
  fixed: "part of a fixed expression", flat: "part of a name or a number", goeswith: "part of a split word",
  iobj: "indirect object", list: "item of a list", mark: "word that opens a clause",
  nmod: "complement of a noun", nsubj: "subject", nummod: "numeral", obj: "direct object",
  obl: "other complement of a predicate", orphan: "dependent of an elided word",
  parataxis: "clause set beside another", punct: "punctuation", ref: "relative pronoun of this noun",
  referent: "pronoun that stands for this noun", reparandum: "words taken back", root: "head of the sentence",
  vocative: "person addressed", xcomp: "complement that shares a subject",
}));

const distinct = (values) => [...new Set(values.filter(Boolean))];

function legend(book, diagrams) {
  const arcs = diagrams.flatMap(({ drawn }) => drawn);
  const line = (style, text = style) => html("span", { class: `line ${style}` }, text);
  const kinds = distinct(diagrams.flatMap(({ tree }) => tree.phrases.map(({ kind }) => kind)));
  const boxes = kinds.map((kind) => {
    const box = html("span", { class: "box" }, kind);
    box.style.setProperty("--fill", kindFill(book.kinds.indexOf(kind)));
    return box;
  });
  return [
    ...boxes,
    diagrams.some(({ tree }) => tree.matches) && html("span", { class: "box lit" }, "match"),
    ...distinct(arcs.map(arcSort)).sort().map((sort) => line(sort)),
    arcs.some((arc) => arc.uncertain) && line("uncertain", "uncertain ?"),
    arcs.some((arc) => arc.differs) && line("differs", "not in the other tree"),
    html("span", { class: "faint" }, "An arrow goes from a head to its dependent."),
  ];
}

function glossary(diagrams) {
  const names = distinct(diagrams.flatMap(({ drawn }) => drawn.map((arc) => arc.relation.split(":")[0])));
  return html("div", { class: "glossary" }, names.filter((name) => RELATIONS.has(name)).sort().map(
    (name) => html("div", {}, html("b", {}, name), " ", RELATIONS.get(name)),
  ));
}

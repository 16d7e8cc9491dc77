// The list of sentences, the keyboard, and which step of which sentence is shown.

const LAYERS = ["inner", "enhanced", "punctuation"];
const toArc = ([dependent, head, relation, layer]) => ({ dependent, head, relation, layer });

// Steps are most of a page, so they are written as bare lists.
function toStep([stage, phrase, rule, candidates, abstains, margin, labels, made, withdrawn, memories]) {
  return {
    stage, phrase, rule, abstains, margin, labels, memories,
    made: made.map(toArc),
    withdrawn: withdrawn.map(toArc),
    candidates: candidates.map(([rule, word, offered, won, constraint, score, weights]) => (
      { rule, word, offered, won, constraint, score, weights }
    )),
  };
}

class Viewer {
  constructor() {
    const books = [...document.querySelectorAll("script.book")].map((node) => JSON.parse(node.textContent));
    this.books = new Map(books.map((book) => [book.language, book]));
    this.book = this.sharedBook = JSON.parse(byId("book").textContent);
    // Only the text of each sentence is read now; its trees wait until it is opened.
    this.entries = [...document.querySelectorAll("script.entry")];
    this.texts = this.entries.map((entry) => entry.dataset.text);
    this.rows = this.texts.map((text, index) => html("button", { value: index }, `${index + 1}. ${text}`));
    this.diagrams = [];
    document.querySelector("nav").hidden = this.entries.length < 2;
    if (!this.entries.length) return replace(byId("sentence"), html("p", {}, this.book.empty));
    this.listen();
    this.filter();
    this.openFromAddress();
  }

  listen() {
    byId("list").onclick = ({ target }) => target.value && this.open(Number(target.value));
    byId("filter").oninput = () => this.filter();
    byId("first").onclick = () => this.go(0);
    byId("back").onclick = () => this.step(-1);
    byId("forward").onclick = () => this.step(1);
    byId("last").onclick = () => this.go(null);
    for (const layer of LAYERS) byId(layer).onchange = () => this.draw();
    window.onresize = () => this.draw();
    byId("save-svg").onclick = () => this.save("svg", standaloneSvg(this.diagrams));
    byId("save-conllu").onclick = () => this.save("conllu", this.entry.trees.map((tree) => tree.conllu).join(""));
    window.onhashchange = () => this.openFromAddress();
    document.onkeydown = (event) => this.press(event);
  }

  save(extension, content) {
    download(`sentence-${this.index + 1}.${extension}`, content);
  }

  press(event) {
    if (event.target === byId("filter") || event.altKey || event.ctrlKey || event.metaKey) return;
    const action = {
      ArrowRight: () => this.step(1, event.shiftKey),
      ArrowLeft: () => this.step(-1, event.shiftKey),
      ArrowDown: () => this.openNeighbour(1),
      ArrowUp: () => this.openNeighbour(-1),
      Home: () => this.go(0),
      End: () => this.go(null),
      Escape: () => this.go(null),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  filter() {
    const plain = (text) => text.normalize("NFC").toLowerCase(), wanted = plain(byId("filter").value);
    this.listed = [...this.texts.keys()].filter((index) => plain(this.texts[index]).includes(wanted));
    replace(byId("list"));
    for (const index of this.listed) byId("list").append(this.rows[index]);
    replace(byId("count"), `${this.listed.length} of ${this.entries.length} sentences`);
  }

  openFromAddress() {
    const index = Number(location.hash.slice(1)) - 1;
    this.open(this.entries[index] ? index : 0);
  }

  openNeighbour(direction) {
    const index = direction > 0
      ? this.listed.find((other) => other > this.index)
      : this.listed.findLast((other) => other < this.index);
    if (index !== undefined) this.open(index);
  }

  open(index) {
    this.rows[this.index]?.removeAttribute("aria-current");
    this.index = index;
    this.rows[index].setAttribute("aria-current", "true");
    this.rows[index].scrollIntoView({ block: "nearest" });
    // Browsers limit changes of address, which a key held down would exceed.
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(() => history.replaceState(null, "", `#${index + 1}`), 400);
    this.entry = JSON.parse(this.entries[index].textContent);
    for (const tree of this.entry.trees) tree.steps = tree.steps.map(toStep);
    this.traced = this.entry.trees.find((tree) => tree.steps.length);
    this.book = this.books.get(this.entry.trees[0]?.book) ?? this.sharedBook;
    this.matches = this.entry.trees[0]?.matches ?? [];
    this.match = this.matches[0];
    document.querySelector(".buttons").hidden = byId("inner").parentNode.hidden = !this.traced;
    this.refresh = () => this.showResult();
    this.draw();
    byId("sentence").scrollTop = 0;
  }

  draw() {
    const options = {
      width: byId("sentence").clientWidth - 28,
      ...Object.fromEntries(LAYERS.map((layer) => [layer, byId(layer).checked])),
      match: this.match,
      onArc: (diagram, arc) => this.chooseArc(diagram.tree, arc),
      onPhrase: (diagram, phrase) => this.choosePhrase(diagram.tree, phrase),
    };
    this.diagrams = this.entry.trees.map((tree) => new Diagram(tree, this.book.kinds, options));
    replace(
      byId("sentence"),
      html("p", { class: "text", lang: this.book.language }, this.texts[this.index]),
      this.entry.notes.map((note) => html("p", { class: "note" }, note)),
      this.matches.length > 1 && html("p", { class: "matches" }, this.matchButtons()),
      this.diagrams.flatMap(({ tree, node }) => [tree.name && html("h2", {}, tree.name), node]),
    );
    replace(byId("legend"), legend(this.book, this.diagrams));
    this.refresh();
  }

  matchButtons() {
    return this.matches.map((match, index) => {
      const forms = Object.values(match.words).map((id) => formOf(this.entry.trees[0], id));
      const button = html("button", { "aria-pressed": match === this.match }, forms.join(" · "));
      button.onclick = () => {
        this.match = match;
        this.draw();
        document.querySelectorAll(".matches button")[index].focus();
      };
      return button;
    });
  }

  // The result stands both before the first step and after the last.
  step(direction, byPhrase = false) {
    const steps = this.traced?.steps ?? [];
    const endsTurn = (at) => ["phrase", "stage"].some((key) => steps[at][key] !== steps[at + 1]?.[key]);
    let at = (this.at ?? (direction > 0 ? -1 : steps.length)) + direction;
    while (byPhrase && steps[at] && !endsTurn(at)) at += direction;
    this.go(at);
  }

  go(at) {
    const tree = this.traced, step = tree?.steps[at];
    if (!step) return this.showResult();
    this.present(tree, at, { until: at, step }, explainStep(this.book, tree, step));
    document.querySelector(".phrase.here")?.scrollIntoView({ block: "nearest" });
  }

  showResult() {
    this.present(this.traced, null, {}, [...help(!!this.traced), glossary(this.diagrams)]);
    this.refresh = () => this.showResult();
  }

  chooseArc(tree, arc) {
    const key = arcKey(arc);
    const stepped = tree === this.traced && this.until !== null;
    const steps = stepped ? tree.steps.slice(0, this.until + 1) : tree.steps;
    const at = steps.findLastIndex((step) => step.made.some((made) => arcKey(made) === key));
    if (at < 0) return this.present(tree, null, { chosen: [arc] }, explainArc(this.book, tree, arc));
    const view = { until: stepped ? at : null, step: steps[at], chosen: [arc] };
    this.present(tree, at, view, explainStep(this.book, tree, steps[at]));
    document.querySelector(".arc.chosen:focus")?.scrollIntoView({ block: "nearest" });
  }

  choosePhrase(tree, phrase) {
    this.present(tree, null, { phrase: phrase.head }, explainPhrase(this.book, tree, phrase));
  }

  present(tree, at, view, why) {
    this.refresh = () => this.present(tree, at, view, why);
    this.at = at;
    this.until = view.until ?? null;
    for (const diagram of this.diagrams) diagram.show(diagram.tree === tree ? view : {});
    replace(byId("why"), why);
    replace(byId("memories"), at === null ? [] : memoryTable(this.book, tree, at));
    replace(byId("position"), at === null ? this.entry.trees[0]?.place ?? "Result" : this.position(tree, at));
  }

  position(tree, at) {
    const { stage, phrase } = tree.steps[at];
    const text = phraseText(tree, phraseOf(tree, phrase));
    const moment = stage ? `at the end, ${this.book.stages[stage]}` : "as it arrives";
    return `Step ${at + 1} of ${tree.steps.length}: ${text} ${moment}`;
  }
}

document.addEventListener("DOMContentLoaded", () => new Viewer());

import json
import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
from selenium.webdriver import Keys
from selenium.webdriver.support.wait import WebDriverWait

RULES = """
    relations conj ref
    memory nouns holds 4
      require not it is "rat"
      weigh it.form, form
    rule keep in keep
      when nominal
      store in nouns
    rule subject in link
      when verbal
      take it from nouns
      attach it to here as nsubj
      discard it from nouns
    rule twin in link
      when is "chats"
      attach here to preceding as conj
      relate here to preceding as ref in antecedence
    rule rethink in link
      when is "loups"
      reattach preceding.preceding to here as obj
"""
LONG = (
    "Lorsque la commission, qui avait été chargée par le ministre de l'agriculture d'examiner les "
    "causes de la sécheresse dans les vallées du sud, a remis son rapport, les maires des communes "
    "les plus touchées et les représentants des éleveurs ont demandé que l'État finance sans "
    "attendre de nouveaux réservoirs, mais ils n'ont obtenu qu'une promesse bien vague."
)
GOLD = """\
# text = chien chat dort
1	chien	chien	NOUN	_	_	3	nsubj	_	_
2	chat	chat	NOUN	_	_	1	nmod	_	_
3	dort	dormir	VERB	_	VerbForm=Fin	0	root	_	_

"""


@pytest.fixture
def lang(toy):
    toy.load(RULES, weight=2)
    return "--lang", toy.folder


def test_a_click_gives_the_rule_and_the_losers(view, lang):
    page = view("rat chien chat dort", *lang)
    page.click_arc("nsubj(dort, chat)")
    assert page.texts("#why h2") == ["subject toy.rules:10"]
    assert page.texts("#why td:nth-child(2)") == ["chat/3", "chien/2", "none", "rat/1"]
    assert page.texts("#why td:last-child") == ["+6", "+6", "0", 'require not it is "rat"']
    page.all("#why summary")[0].click()
    assert page.texts("#why details[open] pre")[0].split("\n")[-1].strip() == "+2 it.form"
    assert page.arcs(".chosen") == page.arcs(".uncertain") == {"nsubj(dort, chat)"}


def test_stepping_fills_and_empties_the_memories(view, lang):
    page = view("chien chat dort", *lang)
    result = page.arcs()
    seen = []
    for key in (Keys.RIGHT, Keys.RIGHT, Keys.RIGHT, Keys.LEFT, Keys.HOME):
        page.press(key)
        seen.append((page.texts('[data-memory="nouns"] .item:not(del)'), page.arcs()))
    one, two = (["chien/1"], set()), (["chien/1", "chat/2"], set())
    assert seen == [one, two, (["chien/1"], {"nsubj(dort, chat)"}), two, one]
    assert len(page.all(".phrase.coming")) == 2
    page.press(Keys.END)
    assert page.arcs() == result and len(result) == 3


def test_a_withdrawn_link_shows_only_while_it_stands(view, lang):
    page = view("chat dort loups", *lang)
    assert "nsubj(dort, chat)" not in page.arcs()
    page.press(Keys.SHIFT, Keys.RIGHT, Keys.RIGHT)
    assert page.arcs() == {"nsubj(dort, chat)"}
    page.press(Keys.RIGHT)
    assert page.arcs(".withdrawn") == {"nsubj(dort, chat)"}
    page.press(Keys.RIGHT)
    assert page.arcs() == {"obj(loups, chat)"}


def test_three_sorts_of_arc_look_different(view, lang):
    page = view("chien chats dort", *lang)
    assert page.arcs(".coordination") == {"conj(chien, chats)"}
    assert page.arcs(".antecedence") == {"ref(chien, chats) in antecedence"}
    lines = [page.all(f".arc.{s} .line")[0] for s in ("dependency", "coordination", "antecedence")]
    assert len({line.value_of_css_property("stroke") for line in lines}) == 3


def test_a_long_sentence_fits_the_width_and_no_labels_overlap(view):
    page = view(LONG)
    page.all("#punctuation")[0].click()
    script = "return [...document.querySelectorAll(arguments[0])].map((node) => node.getBBox())"
    boxes = page.browser.execute_script(script, ".arc text, .phrase rect")
    width = page.all("#sentence")[0].size["width"]
    assert len(boxes) > 60
    assert all(0 <= box["x"] <= width - box["width"] and box["y"] >= 0 for box in boxes)
    for pair in combinations(boxes, 2):
        assert any(
            a["x"] + a["width"] <= b["x"] or a["y"] + a["height"] <= b["y"]
            for a, b in (pair, pair[::-1])
        )
    page.all(".phrase")[1].click()
    assert page.texts("#why h2") == ["[la commission] nominal"]


def test_every_step_of_a_long_sentence_can_be_shown(view):
    page = view(LONG)
    count = page.browser.execute_script("""
        const key = {key: "ArrowRight"}, position = document.getElementById("position");
        const press = () => document.dispatchEvent(new KeyboardEvent("keydown", key));
        let count = 0;
        for (press(); position.textContent !== "Result"; press()) count++;
        return count;
    """)
    page.press(Keys.LEFT)
    assert page.texts("#position")[0].startswith(f"Step {count} of {count}:")


def test_only_the_open_sentence_of_a_thousand_is_drawn(view, lang):
    page = view("".join(f"chat dort {number}\n" for number in range(1, 1001)), *lang)
    page.press(Keys.DOWN)
    assert page.texts(".text") == ["chat dort 2"]
    page.all("#filter")[0].send_keys("DORT 1000")
    [row] = page.all("#list button")
    row.click()
    assert page.texts(".text") == ["chat dort 1000"] and len(page.all("svg")) == 1


def test_text_stays_text(view):
    text = """Il dit </script><b>x</b> <!-- <script> "><img src=x> &amp; $style =1+1 et part."""
    page = view(f"{text}\n{text}")
    assert page.texts(".text") == [text]
    assert "".join(page.texts(".form")) == text.replace(" ", "")
    for phrase in page.all(".phrase"):
        phrase.click()
        assert page.all("b, img") == []


def test_an_empty_text(view):
    assert view("").texts("#sentence") == ["The text is empty."]


def test_sentences_before_a_fault_are_shown(view):
    page = view(b"Il dort.\n\xff", "--encoding", "utf-8", status=1)
    assert page.texts(".text") == ["Il dort."]


def test_misses_of_a_file_show_both_trees(show, tmp_path):
    (tmp_path / "gold").write_text(GOLD * 2)
    wrong = GOLD.replace("3\tnsubj", "2\tnmod").replace("1\tnmod", "3\tnsubj")
    (tmp_path / "system").write_text(GOLD + wrong)
    page = show("evaluate", tmp_path / "gold", "--system", tmp_path / "system", "--errors")
    assert page.texts("#sentence h2") == ["Gold", "System"] and len(page.all(".entry")) == 1
    assert "incorrect: dort; gold chien, system chat" in page.texts(".note")[0]
    assert page.texts(".missed") == ["chien", "dort", "chat", "dort"]
    assert page.arcs(".agreed") == {"root(root, dort)"} and len(page.arcs(".differs")) == 4
    page.click_arc("nsubj(dort, chien)")
    assert page.texts("#why") == ["nsubj(dort, chien): the other tree differs"]


@pytest.mark.parametrize("kind", ["lines", "conllu"])
def test_misses_of_this_parser_have_their_trace(show, lang, tmp_path, kind):
    (tmp_path / "gold").write_text(GOLD)
    page = show("evaluate", tmp_path / "gold", "--errors", "--input", kind, *lang)
    page.click_arc("nsubj(dort, chat)")
    assert page.texts("#why td:nth-child(2)") == ["chat/2", "chien/1", "none"]


def test_misses_of_cases(show, lang, tmp_path):
    case = {"text": "chien chat dort", "links": [["chien", "dort"]]}
    (tmp_path / "cases.jsonl").write_text(json.dumps(case))
    page = show("evaluate", tmp_path / "cases.jsonl", "--errors", *lang)
    assert "gold chien" in page.texts(".note")[0] and "nsubj(dort, chat)" in page.arcs()


def test_arcs_inside_phrases_come_on_demand_and_with_their_phrase(view):
    page = view("Le chat voit la souris")
    assert "det(chat, Le)" not in page.arcs()
    page.all("#inner")[0].click()
    assert {"det(chat, Le)", "det(souris, la)"} <= page.arcs()
    assert "det determiner" in page.texts(".glossary div")
    page.press(Keys.HOME)
    assert page.arcs() == {"det(chat, Le)"}


def test_the_legend_has_the_colours_of_the_boxes(view, lang):
    page = view("chien chats dort", *lang)
    assert page.texts("#legend .box") == ["nominal", "verbal"]
    assert page.texts("#legend .line")[:3] == ["antecedence", "coordination", "dependency"]
    swatch, box = page.all("#legend .box")[1], page.all(".phrase rect")[2]
    colours = swatch.value_of_css_property("background-color"), box.value_of_css_property("fill")
    assert len({tuple(re.findall(r"\d+", colour)[:3]) for colour in colours}) == 1


def test_a_sentence_is_saved_as_svg_and_as_conllu(view, tmp_path, french):
    text = "Le chat <b> \x07 dort"
    page = view(text)
    where = {"behavior": "allow", "downloadPath": str(tmp_path)}
    page.browser.execute_cdp_cmd("Browser.setDownloadBehavior", where)
    saved = {}
    for kind in ("svg", "conllu"):
        page.all(f"#save-{kind}")[0].click()
        path = tmp_path / f"sentence-1.{kind}"
        WebDriverWait(path, 30, 0.05).until(lambda path: path.exists() and path.stat().st_size)
        saved[kind] = path.read_text("utf-8")
    assert saved["conllu"] == next(french.parse(text, input="lines")).to_conllu()
    picture = ElementTree.fromstring(saved["svg"])
    texts = {node.text: node for node in picture.iter("{http://www.w3.org/2000/svg}text")}
    assert texts["root"].get("text-anchor") == "middle" and "chat" in texts


def test_a_files_own_trees(show, tmp_path):
    (tmp_path / "gold").write_text(GOLD.replace("nmod\t_", "nmod\t1:nmod|3:obj|3.1:x"))
    page = show("view", tmp_path / "gold")
    assert page.arcs() == {"nsubj(dort, chien)", "nmod(chien, chat)", "root(root, dort)"}
    page.all("#enhanced")[0].click()
    assert page.arcs(".enhanced") == {"obj(dort, chat) in enhanced"}


def test_each_match_of_a_search_can_be_lit_and_keeps_its_trace(show, tmp_path):
    (tmp_path / "in.txt").write_text("Il dort. Le chat voit la souris.")
    page = show("search", "pattern { N -[det]-> D }", tmp_path / "in.txt")
    assert page.texts(".matches button") == ["chat · Le", "souris · la"]
    assert page.arcs(".lit") == {"det(chat, Le)"} and page.texts(".name") == ["D", "N"]
    page.all(".matches button")[1].click()
    assert page.arcs(".lit") == {"det(souris, la)"}
    page.click_arc("nsubj(voit, chat)")
    assert page.texts("#why .won")


def test_the_text_of_a_match_stays_text(show, tmp_path):
    word = '"></script><b>x</b><img/src=x>'
    rows = f"1\t{word}\t_\t{word}\t_\t_\t0\t{word}\t_\t_\n2\tb\t_\tX\t_\t_\t1\t{word}\t_\t_\n"
    (tmp_path / "in.conllu").write_text(f"# sent_id = {word}\n{rows}\n")
    page = show("search", "pattern { X [] }", tmp_path / "in.conllu")
    assert page.texts(".matches button") == [word, "b"] and word in page.texts("#position")[0]
    assert page.all("b, img") == []

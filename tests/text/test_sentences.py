"""In the cases, | marks the end of a sentence."""

import re
import textwrap

import pytest

PROSE = [
    "Il pleut.| Tu sors ?| Non !| 3 jours ont passé.",
    "« Qui frappe ? » cria-t-il.| « C'est moi. »| La porte céda.",
    '"Qui frappe ?" cria-t-il.| "C\'est moi."| La porte céda.',
    'Elle dit : " Entrez. "| Il entra.',
    "« Assez ! », dit-elle.| Ah ! quelle journée !",
    "— Tu viens ?| — Oui, répondit-il.",
    "Il chercha... puis renonça…| Le soir tomba.",
    "M. Rey et le Dr. Sow lisent A. Colin, vol. II, p. 8.| Ils rient.",
    "On vend des clous, des vis, etc.| Tout part vite, etc. et rien ne reste.",
    "Il manque de vitamine D.| Le médecin le dit, selon J. Le Bras.",
    "Elle quitte la C.G.T.| Il y reste avec J.-L. Morin.",
    "Il a raté son vol.| Paul l'attend à 20 m.| Rien ne presse.",
    "Le plat (quel délice !) Martin le refera (voir plus bas. Merci).| Fin.",
    "il fait beau.| on sort ?| je prends mon sac.",
    "LE PORT FERME.| LES MARINS PROTESTENT.",
    "Bravo ! 🎉| On continue.",
    "Tout est prêt.|Le train part.",
    "Le bus est là.| à midi il repart.",
    "II. Les causes du retard",
    "[...] Le reste manque.",
]
# Headings and items whose line breaks were lost, and what only looks like them.
RUN_TOGETHER = [
    "Travaux sur le port| Le chantier ouvre lundi.",
    "Le bilan (2019)| Il reste lourd ;| Nous le savons ; vous aussi.",
    "HORAIRES DES NAVETTES| Départ à midi.",
    "Matériel| - Une corde| - Deux piquets| - Marteau",
    "Les premiers essais| Le 4 juin, la fusée décolle.",
    "Moulins du Quercy| Références : deux thèses.",
    "Anne Le Goff lit Le Phare et vient de La Baule.",
    "Il a relu Les trois clés, que Jean lui prêta.",
    "Le maire - Paul Roy - prend le Paris - Brest.",
    "Nantes - Rennes finit tard.",
    "Anne dit « voyez Le petit pont » (ou Le vieux pont).",
    "Présents : Roy ; Le Goff ; Sow.",
    "4.2 Les causes.| (b) Le vent.| IV La pluie.",
    "Il faut :| - du sel ;| - de l'eau.| Minimum : - 4 degrés.",
    "Fin du chantier Le",
]
LAYOUTS = [
    "Que lis-tu ?| — Un conte — quel conte ! — de fées.",
    "LE PORT FERME\nET LA VILLE ATTEND.",
    "Un titre|\n \t\nUn autre|\r\n\r\nun dernier|\r\rfin|\u2029suite",
    "Travaux sur le port|\nLe chantier ouvre lundi.",
    "Il écrit dans\nLe Phare et connaît\nMarie Sol.",
    "Il faut :|\n- du sel|\n- de l'eau ;|\n• un bol",
    "Recette|\n1. Battre les œufs|\n2. Verser le lait|\n3) Cuire",
    "Le maire, élu de justesse\nen mars dernier\n- on le sait - hésite.",
]


def assert_sentences(cut, case):
    sentences = cut(case.replace("|", "")).sentences
    found = [re.sub(r"\s", "", "".join(form for form, _, _ in tokens)) for tokens in sentences]
    assert found == re.sub(r"\s", "", case).split("|")


@pytest.mark.parametrize("case", PROSE + RUN_TOGETHER + LAYOUTS)
def test_sentences(cut, case):
    assert_sentences(cut, case)


@pytest.mark.parametrize("width", [12, 25, 40])
@pytest.mark.parametrize("case", PROSE)
def test_wrapping_changes_nothing(cut, case, width):
    assert_sentences(cut, textwrap.fill(case, width, break_long_words=False))


def test_in_lines_mode_only_line_ends_count(cut):
    result = cut("Oui. Non.\r\n\n  \nun\u2028deux\rtrois", lines=True)
    assert list(map(len, result.sentences)) == [4, 2, 1]


def test_a_line_or_a_paragraph_ends_at_once(cut):
    assert cut("Page 12\n", lines=True, close=False).ends == [(True, False)]
    assert cut("Page 12\n\n", close=False).ends == [(True, False)]


def test_an_end_tells_whether_a_space_follows(cut):
    assert cut("Il part.Elle reste.").ends == [(False, False), (True, False)]


def test_white_space_alone_makes_no_sentence(cut):
    assert cut("\ufeff \n\n\u00a0").calls == []

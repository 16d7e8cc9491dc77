"""Where the search starts for each reader: short inputs that use most of its syntax."""

SAMPLES = {
    "conllu": [
        "# sent_id = a\n# text = du riz\n1-2\tdu\t_\t_\t_\t_\t_\t_\t_\t_\n"
        "1\tde\tde\tADP\tP\t_\t3\tcase\t_\tA=b\n2\tle\t_\t_\t_\tA=B\t3\tdet\t_\t_\n"
        "3\triz\t_\t_\t_\t_\t0\troot\t0:root\tSpaceAfter=No\n"
        "3.1\t_\t_\t_\t_\t_\t_\t_\t3:dep\t_\n\n",
        "# newdoc\n1\tOui\t_\t_\t_\t_\t_\t_\t_\tTokenRange=4:7|SpacesAfter=\\n\r\n",
    ],
    "html": [
        "<!DOCTYPE html><title>Été</title><script>a<b</script>\n<p a='>'>l&#39;<b>&eacute;t</b>é"
        "<br/>&copy2 <code>x</code><!-- y --><![CDATA[z]]><svg><svg></svg></svg><?x?>&#x41;",
    ],
    "markdown": [
        "---\na: b\n---\n# Été {#a}\n\n**un** [a][b] ![c](d) `e` &amp; \\* <b>f</b>[^1]  \ng\n\n"
        "[b]: c\n[^1]: h\n",
        "> - [x] un\r\n>\r\n>   ```\n\tx\n\n| a | b |\n|-|-|\n| c\\|d | é |\n\n<div>\né &lt;\n\n"
        "<!-- a\n\nb -->\n1. ~~c~~\n\n    d\n***\n",
    ],
    "subtitles": [
        "1\r\n00:00:01,000 --> 00:00:02,000\r\n{\\an8}<i>Été</i>\\N&amp;\r\n- 42\r\n\r\n2\r\n",
        "WEBVTT\n\nNOTE a\n\nSTYLE\nb\n\nc\n00:01.000 --> 00:02.000 a:b\n<v A>un<00:01.5><rt>x",
    ],
    "jsonl": [
        '{"id": 1, "text": "Été \\"a\\" \\ud83d"}\r\n{"text": "b", "c": [{}, null]}\n',
        '[\n {"text": "a",\n "id": "b"}, "c"\n]',
    ],
    "csv": ['Titre\nid,text\r\n1,"Été, ""a""\nb"\n2,c\n', 'text\tid\n"a" b\t1\n', "text\na, b\n"],
    "request": [
        'pattern { V [upos=VERB|AUX, lemma<>"a", !Mood]; V -[nsubj|obj]-> S; S << V } % a\n'
        'without { V -[^det]-> O; O [form=re"L.*"] } with { S.Number = D.Number; D < S }',
        "pattern { e: X -[E:nsubj]-> Y; X -> Z; Y.lemma <> Z.lemma; * -[det]-> Z }",
    ],
}

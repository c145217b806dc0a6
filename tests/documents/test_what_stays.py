"""In each text, "@@" is an error that is mended and "teh" one that stays."""

import pytest

from spacy_gec.core.edit import Edit
from spacy_gec.core.outcome import Choice

from ..support.fakes import WildDecoder, install
from .generated import read_as

COMMENTS = [
    *[
        ("markdown", form)
        for form in ("<!-- ¶ -->", "[//]: # (¶)", "{% comment %}¶{% endcomment %}")
    ],
    *[("html", form) for form in ("<!--¶-->", "{# ¶ #}", "<!--\n  ¶, since it is quoted\n-->")],
    *[("mdx", form) for form in ("{/* ¶ */}", "{\n// ¶\n}")],
    *[("rst", form) for form in (".. ¶", "..\n   ¶")],
    *[("asciidoc", form) for form in ("// ¶", "////\n¶\n////", "[comment]\n¶")],
    *[("latex", form) for form in ("% ¶", "%%¶", "\\begin{comment}\n¶\n\\end{comment}")],
    ("subtitles", "NOTE ¶"),
    *[("auto", form) for form in ("<!-- ¶ -->", "{/* ¶ */}", ".. ¶", "// ¶", "% ¶")],
]


def check(nlp, markup, text):
    doc = read_as(nlp, markup, text.replace("@@", "teh"))
    assert doc._.corrected_text == text.replace("@@", "the")


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("markup, form", COMMENTS)
def test_a_comment_turns_correction_off_and_on(nlp, markup, form, line_end):
    off, on = form.replace("¶", "gec: off"), form.replace("¶", "gec: on")
    mended, left = "It is @@ end.", "It is teh end."
    text = "\n\n".join([on, mended, off, left, off, left, on, mended, off, left])
    check(nlp, markup, text.replace("\n", line_end))


@pytest.mark.parametrize(
    "markup, text",
    [
        ("markdown", "It is @@ cat, <!-- gec: off -->teh dog<!-- GEC:ON --> and @@ end."),
        ("markdown", "It is `<!-- gec: off -->` and @@ end."),
        ("markdown", "```\n<!-- gec: off -->\n```\nIt is @@ end."),
        ("markdown", "<!-- Use gec: off here -->\n<!-- gec: office -->\n\ngec: off\nIt is @@ end."),
        ("html", "<script><!-- gec: off --></script><p>It is @@ end."),
        ("plain", "<!-- gec: off -->\n\nIt is @@ end."),
        ("rst", "It is::\n\n   .. gec: off\n\nIt is @@ end."),
        ("asciidoc", "It is @@ cat\n// gec: off\nand teh dog\n// gec: on\nand @@ end."),
        ("asciidoc", "|===\n|It is @@ cat\n// gec: off\n|It is teh cat\n|==="),
        ("asciidoc", "----\n// gec: off\n----\nIt is @@ end."),
        ("latex", "It is 5\\% gec: off and \\verb|% gec: off| and @@ end."),
    ],
)
def test_only_a_comment_is_a_switch(nlp, markup, text):
    check(nlp, markup, text)


def test_nothing_is_put_in_where_correction_is_off(blank, monkeypatch):
    install(monkeypatch, WildDecoder())
    blank.add_pipe("gec_beam")
    for count in range(30):
        kept = f"<!-- gec: off --> it {'is ' * count}so <!-- gec: on -->"
        assert kept in blank(f"We see {kept} and more of it.")._.corrected_text


@pytest.mark.parametrize(
    "markup, text",
    [
        ("markdown", "# It is teh end\n\n# It is @@ start\n\n[[#It is teh end]]"),
        ("markdown", "# It is teh end\n\nSee [It is teh end] and @@ cat."),
        ("markdown", '# A teh &amp; <code>b</code>\n\n<a href="#a-teh--b">@@ cat</a>'),
        ("markdown", "# A teh end\n\n# A the end\n\n[a](#a-the-end)"),
        ("markdown", "It is [a teh end] and @@ cat.\n\n[a the end]: /b"),
        ("markdown", "It is `a\n2. teh b` and @@ end."),
        ("markdown", "Title: It is teh end\nSlug: teh\n\nIt is @@ end."),
        ("markdown", '{\n  "title": "It is teh end"\n}\n\nIt is @@ end.'),
        ("markdown", "import {\n  teh\n} from 'a'\n\nimport taxes are @@ end."),
        ("mdx", "It is { and @@ end.\n\nIt is 1 <2 and @@ end."),
        ("mdx", "export const A = () => (\n<p>It's teh end</p>\n\n)\n\nIt is @@ end."),
        ("rst", "A teh end\n=========\n\nSee :ref:`page:A teh end`."),
        ("rst", ".. _a-@-end:\n\nA @@ end\n=========\n\nSee :ref:`a-@-end`."),
        ("rst", "It is `a @@ cat <b>`_ and `a teh end <c>`_ and `a the end <d>`_."),
        ("rst", ".. glossary::\n\n   a @@ term\n      It is."),
        ("asciidoc", "== It is teh {name} end\n\n<<_it_is_teh_own_end>>"),
        ("asciidoc", 'Title\n=====\n\nIt is "`a teh b`" and @@ end.'),
        ("asciidoc", "[format=tsv]\n|===\nIt is teh end\n|==="),
        ("latex", "\\def\\be{\\beta}It is \\be and @@ end, \\[ teh \\] and @@ end."),
        ("latex", "\\def\\e{$$}It is \\e a teh b \\e and @@ end, \\e teh \\e and @@ end."),
        ("latex", "\\begin{abstract}It is @@ end.\\end{abstract}\\a{it is teh}\\begin{document}"),
        ("text", "It is @@ end:\n```sh\na teh b\n\n~~~\n```\nIt is `@@ end`.\n```\nIt is @@ end."),
        ("text", "It is\n~~~~~\nIt is @@ end.\n\nIt is\n~~~~~\nIt is @@ end."),
    ],
)
def test_names_and_code_stay(nlp, markup, text):
    check(nlp, markup, text)


@pytest.mark.parametrize(
    "markup, text, expected",
    [
        ("rst", "It is a apple 猫\n" + "=" * 16, "It is an apple 猫\n" + "=" * 17),
        ("rst", "It is a apple e\u0301\n" + "=" * 16, "It is an apple e\u0301\n" + "=" * 16),
        ("rst", "A apple. A apple.\n=================", "An apple. An apple.\n==================="),
        (
            "rst",
            "== ============== =\n猫 It is a apple  b",
            "== ============== =\n猫 It is an apple b",
        ),
        ("asciidoc", "It is in in it\n--------------", "It is in it\n-----------"),
    ],
)
def test_rules_and_columns_follow_the_width(nlp, markup, text, expected):
    assert read_as(nlp, markup, text)._.corrected_text == expected


@pytest.mark.parametrize("row", ["a apple", "a apple    b", "a apple\t   b"])
def test_a_cell_does_not_grow_into_the_gap_between_columns(nlp, row):
    text = f"=======    =\n{row}\n=======    ="
    with pytest.warns(UserWarning, match="no room for 'an apple'"):
        assert read_as(nlp, "rst", text)._.corrected_text == text


@pytest.mark.parametrize("markup", ["markdown", "rst", "asciidoc", "plain"])
def test_no_edit_makes_a_list(nlp, decoder, markup):
    decoder.choices = lambda sentence: (Choice(Edit(0, 1, (), "DET"), 0.9),)
    corrected = read_as(nlp, markup, "The - is a sign.")._.corrected_text
    assert corrected == ("- is a sign." if markup == "plain" else "The - is a sign.")

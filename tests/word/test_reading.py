"""What in a file is corrected, and what is left."""

import pytest

from spacy_gec.word import open_word_file

from .files import (
    ANN,
    control,
    deleted,
    docx,
    field,
    inserted,
    link,
    p,
    r,
    run,
    sign,
    style,
    table,
    text_box,
)

STYLES = (
    style("Verbatim", "Verbatim Char")
    + style("Mine", "Mine", '<w:basedOn w:val="Verbatim"/>')
    + style("Circle", "Circle", '<w:basedOn w:val="Circle"/>')
    + style("Postcode", "Postcode")
    + style("berschrift1", "heading 1")
    + style("Quelle", "Source Code")
    + style("Books", "Bibliography")
    + style("Steps", "Steps", '<w:pPr><w:numPr><w:numId w:val="3"/></w:numPr></w:pPr>')
)
FRENCH = '<w:lang w:val="fr-FR"/>'
COURIER = '<w:rFonts w:ascii="Courier New"/>'
LONG = "we saw the old dog and the old cat near the river on a long and rainy day in the spring"


def styled(name):
    return f'<w:pStyle w:val="{name}"/>'


@pytest.mark.parametrize(
    "word",
    [
        r("t") + r("e", "<w:b/>") + r("h"),
        link(r("teh")),
        field('HYPERLINK "http://example.org"', r("teh")),
        f'<w:smartTag w:element="place">{r("teh")}</w:smartTag>',
        f'<w:customXml w:element="x">{r("te")}</w:customXml>' + r("h"),
        control(r("teh")),
        control(r("teh"), "<w:text/>"),
        r("t") + '<w:bookmarkStart w:id="1" w:name="a"/><w:bookmarkEnd w:id="1"/>' + r("eh"),
        r("t") + '<w:proofErr w:type="spellStart"/>' + r("eh"),
        run("<w:t>t</w:t><w:lastRenderedPageBreak/><w:t>eh</w:t>"),
        run("<w:t>te</w:t><w:softHyphen/><w:t>h</w:t>"),
        r("te\xadh"),
        r("te") + deleted("ac") + r("h"),
        r("te") + r("secret", "<w:vanish/>") + r("h"),
        r("te") + f'<w:moveFrom w:id="5" {ANN}>{r("moved")}</w:moveFrom>' + r("h"),
        r("teh", f'<w:b/><w:rPrChange w:id="1" {ANN}><w:rPr/></w:rPrChange>'),
        r("teh", '<w:noProof w:val="0"/><w:lang w:val="en-GB" w:eastAsia="ja-JP"/>'),
        r("teh", '<w:rStyle w:val="Postcode"/>'),
        r("teh", '<w:rStyle w:val="Circle"/>'),
    ],
)
def test_a_word_is_corrected_however_it_is_stored(correct, word):
    assert correct(docx(p("We saw ", word, " dog."), styles=STYLES))[0] == "We saw the dog."


@pytest.mark.parametrize(
    "word",
    [
        r("teh", '<w:rStyle w:val="Verbatim"/>'),
        r("teh", '<w:rStyle w:val="Mine"/>'),
        r("teh", '<w:rStyle w:val="HTMLCode"/>'),
        r("teh", COURIER),
        r("teh", FRENCH),
        r("teh", "<w:noProof/>"),
        r("teh", '<w:vertAlign w:val="superscript"/>'),
        field("REF a", r("teh")),
        field("REF a", field("HYPERLINK b", r("teh"))),
        link(field("REF a", r("teh"))),
        f'<w:fldSimple w:instr="TITLE">{r("teh")}</w:fldSimple>',
        "<m:oMath><m:r><m:t>teh</m:t></m:r></m:oMath>",
        inserted(r("teh")),
        r("te") + inserted(r("h")),
        f'<w:moveTo w:id="5" {ANN}>{r("teh")}</w:moveTo>',
        control(r("teh"), "<w:showingPlcHdr/>"),
        control(r("teh"), '<w:lock w:val="sdtContentLocked"/>'),
        control(r("teh"), '<w:dataBinding w:xpath="/title"/>'),
        control(r("teh"), "<w:dropDownList/>"),
        run(f"<w:ruby><w:rt>{r('x')}</w:rt><w:rubyBase>{r('teh')}</w:rubyBase></w:ruby>"),
        r("t") + link(r("eh")),
    ],
)
def test_what_is_not_the_writers_prose_stays(correct, word):
    data = docx(p("We saw ", word, " dog and a apple."), styles=STYLES)
    assert correct(data)[0] == "We saw teh dog and an apple."


@pytest.mark.parametrize(
    "block",
    [
        p("It is teh end.", properties=styled("Quelle")),
        p("It is teh end.", properties=styled("Books")),
        control(p("It is teh end."), '<w:lock w:val="contentLocked"/>'),
        p(sign("begin"), run("<w:instrText>TOC</w:instrText>"), sign("separate"))
        + p(link(r("It is teh end.")))
        + p(sign("end")),
    ],
)
def test_whole_paragraphs_stay(correct, block):
    text, _ = correct(docx(block, p("I ate a apple."), styles=STYLES))
    assert text == "It is teh end.\n\nI ate an apple."


def test_every_story_is_corrected(correct):
    def note(name, id, text):
        return f'<w:{name} w:id="{id}">{p(text)}</w:{name}>'

    data = docx(
        p("In teh body.", text_box(p("In teh box.", text_box(p("In teh inner box."))))),
        table(p("In teh cell."), table(p("In teh inner cell.")) + p()),
        control(p("In teh control.")),
        footnotes=note("footnote", 1, "In teh footnote."),
        endnotes=note("endnote", 1, "In teh endnote."),
        header=p("In teh header."),
        footer=p("In teh footer."),
    )
    places = "body,box,inner box,cell,inner cell,control,footnote,endnote,header,footer"
    assert correct(data)[0].split("\n\n") == [f"In the {place}." for place in places.split(",")]


def test_no_sentence_runs_over_a_paragraphs_end_a_tab_or_a_break(correct):
    data = docx(
        p("I ate a"),
        p("apple, and a ", run("<w:tab/>"), "apple, and a", run("<w:br/>"), "apple."),
        table(p("a"), p("apple")),
    )
    assert correct(data)[1] == data


@pytest.mark.parametrize(
    "properties", [f'<w:rPr><w:del w:id="1" {ANN}/></w:rPr>', '<w:framePr w:dropCap="drop"/>']
)
def test_a_deleted_end_or_a_dropped_capital_joins_two_paragraphs(correct, properties):
    assert correct(docx(p("t", properties=properties), p("eh end.")))[0] == "the end."


def test_a_deleted_row_is_not_read(correct):
    row = f'<w:tr><w:trPr><w:del w:id="1" {ANN}/></w:trPr><w:tc>{p("teh")}</w:tc></w:tr>'
    assert correct(docx(f"<w:tbl>{row}</w:tbl>", p("Fine.")))[0] == "Fine."


@pytest.mark.parametrize(
    ("block", "html"),
    [
        (p(LONG), f"<p>{LONG}</p>"),
        (p(run("<w:tab/>"), LONG, run('<w:br w:type="page"/>')), f"<p>{LONG}</p>"),
        (p(LONG, properties=styled("berschrift1")), f"<h2>{LONG}</h2>"),
        (p(LONG, properties='<w:outlineLvl w:val="2"/>'), f"<h3>{LONG}</h3>"),
        (p(LONG, properties=styled("Steps")), f"<li>{LONG}</li>"),
        (p("2.", run("<w:tab/>"), LONG), f"<li>{LONG}</li>"),
        (table(p(LONG)), f"<td>{LONG}</td>"),
        (p("We saw ", r("f(x)", COURIER), " here."), "<p>We saw <code>f(x)</code> here.</p>"),
        (p("A well", run("<w:noBreakHyphen/>"), "fed dog."), "<p>A well-fed dog.</p>"),
        (p("We saw <b> & c."), "<p>We saw &lt;b> &amp; c.</p>"),
    ],
)
def test_the_decoder_sees_what_it_sees_in_another_format(correct, nlp, decoder, block, html):
    def seen():
        found = [(s.words, s.fragment, s.open_start, s.open_end, s.protected) for s in decoder.seen]
        decoder.seen.clear()
        return found

    correct(docx(block, styles=STYLES))
    from_word = seen()
    nlp(f"<html><body>{html}</body></html>")
    assert from_word and from_word == seen()


@pytest.mark.parametrize("mark", [FRENCH, COURIER])
def test_a_mark_on_the_whole_essay_is_the_writers_habit(correct, mark):
    assert correct(docx(p(r("I ate a apple.", mark))))[0] == "I ate an apple."


def test_the_files_own_language_says_nothing(correct):
    styles = f"<w:docDefaults><w:rPrDefault><w:rPr>{FRENCH}</w:rPr></w:rPrDefault></w:docDefaults>"
    data = docx(p(LONG), p(r("I ate a apple.", FRENCH)), styles=styles)
    assert correct(data)[0].endswith("I ate an apple.")


def test_comments_turn_the_corrector_off_and_on(correct):
    comments = "".join(
        f'<w:comment w:id="{i}" {ANN}>{p(text)}</w:comment>'
        for i, text in enumerate(["gec: off", "gec: on"])
    )
    off, on = (run(f'<w:commentReference w:id="{i}"/>') for i in range(2))
    data = docx(p("To teh sea.", off), p("To teh sea."), p(on, "To teh sea."), comments=comments)
    assert correct(data)[0].split("\n\n") == ["To the sea.", "To teh sea.", "To the sea."]


@pytest.mark.parametrize(
    ("block", "warning"),
    [
        (p(inserted(r("one two three four five"))), "5 words in tracked insertions"),
        (p(r("one two three four five", FRENCH)), "5 words that are marked as another language"),
        (p(r("one two three four five", "<w:noProof/>")), "5 words that are marked not to be"),
        (p(sign("begin"), "More."), "the text after a field that never ends"),
        (p(LONG * 5, properties=styled("HTMLPreformatted")), "most of the text"),
        ("<w:altChunk/>", "an embedded document"),
    ],
)
def test_prose_is_not_passed_over_in_silence(block, warning):
    with pytest.warns(UserWarning, match=f"essay.docx: spacy-gec passed over {warning}"):
        open_word_file(docx(p(LONG), block), "essay.docx")


def test_corrections_count_in_the_plain_text(nlp):
    data = docx(p("Fish & chips 🐟 < ", link(r("rice")), "."), p("I ate a apple."))
    file = open_word_file(data, "essay.docx")
    (correction,) = file.corrections(nlp(file.make_doc(nlp)), nlp)
    assert file.text == "Fish & chips 🐟 < rice.\n\nI ate a apple.\n"
    assert (correction.start_char, correction.end_char) == (30, 31)
    assert nlp.make_doc(file.text)[correction.start : correction.end].text == "a"
    with pytest.raises(ValueError, match="not made from essay.docx"):
        file.corrections(nlp(file.text), nlp)


@pytest.mark.parametrize("body", ["", p(), p(" "), p("All is well.")])
def test_a_file_without_corrections_keeps_its_bytes(correct, body):
    data = docx(body)
    assert correct(data)[1] == data

"""How corrections are written into a file."""

import io
import random
from dataclasses import replace
from itertools import count

import docx as python_docx
import pytest

from spacy_gec import Correction
from spacy_gec.word import open_word_file

from ..support.fakes import WildDecoder, install
from .files import (
    ANN,
    MAIN,
    OURS,
    RELATIONS,
    control,
    deleted,
    docx,
    field,
    find,
    inserted,
    link,
    p,
    pack,
    part,
    r,
    reasons,
    run,
    settle,
    table,
    text_box,
    unpack,
)

BOLD, ITALIC = "<w:b/>", "<w:i/>"


def texts(data, path):
    return [find(element, "string()") for element in find(part(data), path)]


def test_a_correction_is_a_deletion_an_insertion_and_a_comment(correct):
    _, tracked = correct(docx(p("I ate a apple in in teh park.")))
    assert texts(tracked, f"//w:del{OURS}") == ["a", "in ", "teh"]
    assert texts(tracked, f"//w:ins{OURS}") == ["an", "the"]
    comments = python_docx.Document(io.BytesIO(tracked)).comments
    assert [comment.author for comment in comments] == ["spacy-gec"] * 3
    assert "an" in next(iter(comments)).text


def test_each_letter_keeps_its_formatting(correct):
    _, tracked = correct(docx(p("I saw ", r("t", BOLD), r("eh", ITALIC), " dog.")))
    assert texts(tracked, "//w:ins/w:r[w:rPr/w:b]") == ["t"]
    assert texts(tracked, "//w:ins/w:r[w:rPr/w:i]") == ["he"]


@pytest.mark.parametrize("wrap", [link, lambda runs: field("HYPERLINK x", runs), inserted])
@pytest.mark.parametrize("new", ["( spider", "spider ."])
def test_a_word_added_at_an_edge_goes_outside(correct, decoder, wrap, new):
    decoder.rules = {"spider": (new, "PUNCT")}
    word = wrap(r("spider", '<w:u w:val="single"/>'))
    text, tracked = correct(docx(p(word, " is here.") if "(" in new else p("Here is ", word)))
    assert new.replace(" ", "") in text
    (change,) = find(part(tracked), f"//w:p/w:ins{OURS}[not(.//w:u)]")
    assert len(find(change, "preceding::w:fldChar")) in (0, 3)


def test_a_full_stop_goes_before_a_notes_mark(correct, decoder):
    decoder.rules = {"here": ("here .", "PUNCT")}
    _, tracked = correct(docx(p("It is here", run('<w:footnoteReference w:id="1"/>'))))
    assert texts(tracked, "//w:footnoteReference/preceding::w:ins") == ["."]


def test_a_hyphen_that_does_not_break_stays_one(correct, decoder):
    decoder.rules = {"wel - fedd": ("well - fed", "SPELL")}
    text, tracked = correct(docx(p("It is wel", run("<w:noBreakHyphen/>"), "fedd here.")))
    assert text == "It is well\u2011fed here."
    assert find(part(tracked), "//w:ins//w:noBreakHyphen")


def test_both_copies_of_a_text_box_change_and_comments_go_where_word_allows(correct):
    _, tracked = correct(docx(p("See.", text_box(p("In teh box."))), header=p("On teh top")))
    assert texts(settle(tracked, accept=True), "//w:txbxContent") == ["In the box."] * 2
    assert [reason.partition(":")[0] for reason in reasons(tracked)] == [
        "In a text box, at “In teh box.”",
        "In a header, at “On teh top”",
    ]


def test_a_notes_comments_stand_at_its_mark(correct):
    body = [p(name, run(f'<w:{name}Reference w:id="1"/>')) for name in ("footnote", "endnote")]
    note = p("This one is far longer than teh others that we have seen.")
    _, tracked = correct(docx(*body, endnotes=f'<w:endnote w:id="1">{note}</w:endnote>'))
    assert texts(tracked, "//w:p[.//w:commentReference]") == ["endnote"]
    assert reasons(tracked)[0].startswith("In an endnote, at “far longer than teh others that”: ")


def test_other_peoples_comments_stay(correct):
    start, end = '<w:commentRangeStart w:id="1"/>', '<w:commentRangeEnd w:id="1"/>'
    body = p("To t", start, "eh s", end, run('<w:commentReference w:id="1"/>'), "ea.")
    _, tracked = correct(docx(body, comments=f'<w:comment w:id="1" {ANN}>{p("Hm.")}</w:comment>'))
    assert find(part(tracked, "comments"), "*/@w:author") == ["Ann", "spacy-gec"]
    assert find(part(tracked, "comments"), "*/@w:id")[0] == "1"


@pytest.mark.parametrize(("between", "is_lifted"), [("To teh sea.", True), ("To the sea.", False)])
def test_a_comment_between_the_first_notes_leaves_them_the_lowest_ids(correct, between, is_lifted):
    first, second = (run(f'<w:footnoteReference w:id="{i}"/>') for i in (7, 8))
    data = docx(
        p("To teh sea.", run('<w:commentReference w:id="0"/>'), first),
        p(between, second),
        footnotes="".join(f'<w:footnote w:id="{i}">{p("Fine.")}</w:footnote>' for i in (7, 8)),
        comments=f'<w:comment w:id="0" {ANN}>{p("Hm.")}</w:comment>',
    )
    anns, *ours = map(int, find(part(correct(data)[1], "comments"), "*/@w:id"))
    assert min(ours) > 8
    assert anns > 8 if is_lifted else anns == 0


def test_the_other_parts_keep_their_bytes(correct):
    parts = unpack(docx(p("To teh sea."), header=p("Fine")))
    parts |= {"word/media/a.png": b"\x89PNG", "word/comments.xml": b"<unused/>"}
    file = open_word_file(pack(parts), "essay.docx")
    tracked = unpack(file.with_tracked_changes([a_correction(3, "teh", "the")]))
    changed = {name for name in tracked if tracked[name] != parts.get(name)}
    assert set(parts) < set(tracked)
    assert changed == {
        "word/document.xml",
        "word/comments1.xml",
        "word/_rels/document.xml.rels",
        "[Content_Types].xml",
    }


def test_a_second_run_adds_nothing(correct):
    text, tracked = correct(docx(p("It is spider in in teh bath, and a apple."), header=p("teh")))
    assert correct(tracked) == (text, tracked)


def test_a_second_run_adds_what_the_first_left(nlp):
    file = open_word_file(docx(p("I ate a apple in teh park.")), "essay.docx")
    for left in ("teh", None):
        corrections = file.corrections(nlp(file.make_doc(nlp)), nlp)
        chosen = [c for c in corrections if c.original != left]
        file = open_word_file(file.with_tracked_changes(chosen), "essay.docx")
    assert file.text == "I ate an apple in the park.\n"
    ids = find(part(file.data), f"//*{OURS}/@w:id") + find(part(file.data, "comments"), "*/@w:id")
    assert len(set(ids)) == len(ids) == 6


def test_a_strict_file_stays_strict(nlp):
    strict = "http://purl.oclc.org/ooxml/"
    parts = {
        name: data.decode()
        .replace(MAIN, f"{strict}wordprocessingml/main")
        .replace(RELATIONS, f"{strict}officeDocument/relationships")
        for name, data in unpack(docx(p("To teh sea."))).items()
    }
    file = open_word_file(pack(parts), "essay.docx")
    tracked = file.with_tracked_changes(file.corrections(nlp(file.make_doc(nlp)), nlp))
    assert open_word_file(tracked, "essay.docx").text == "To the sea.\n"
    everything = b"".join(unpack(tracked).values()).decode()
    assert MAIN not in everything and RELATIONS not in everything


def a_correction(start, original, replacement, message="Why."):
    end = start + len(original)
    return Correction(start, end, 0, 0, original, replacement, "SPELL", 1.0, message)


def test_markup_in_a_correction_stays_text():
    file = open_word_file(docx(p("To teh sea.")), "essay.docx")
    tracked = file.with_tracked_changes([a_correction(3, "teh", "<w:br/>&", "</w:t>")])
    assert (texts(tracked, "//w:ins"), reasons(tracked)) == (["<w:br/>&"], ["</w:t>"])


def test_corrections_that_do_not_fit_are_refused():
    file = open_word_file(docx(p("To teh ", field("REF a", r("sea")))), "essay.docx")
    fits = a_correction(3, "teh", "the")
    for wrong in (replace(fits, original="tea"), a_correction(7, "sea", "")):
        with pytest.raises(ValueError, match="essay.docx has no prose"):
            file.with_tracked_changes([wrong])
    with pytest.raises(ValueError, match="overlap"):
        file.with_tracked_changes([fits, fits])


def scatter(rng, text, ids):
    """Divide a text at random, as editing does, with things between that print nothing."""
    cuts = sorted(rng.sample(range(len(text) + 1), rng.randrange(len(text) // 2 + 1)))
    runs = []
    for start, end in zip([0, *cuts], [*cuts, len(text)]):
        piece, change = text[start:end], f'<w:rPrChange w:id="{next(ids)}" {ANN}/>'
        look = rng.choice(["", "", BOLD, ITALIC, BOLD + change])
        halves = f'<w:t xml:space="preserve">{piece[:1]}</w:t>', piece[1:]
        hyphenated = run(
            '{}<w:softHyphen/><w:t xml:space="preserve">{}</w:t>'.format(*halves), look
        )
        runs.append(rng.choice([r(piece, look)] * 4 + [hyphenated, control(r(piece, look))]))
        bookmark = f'<w:bookmarkStart w:id="{next(ids)}" w:name="a"/>'
        runs.append(rng.choice([""] * 6 + [bookmark, deleted("x", next(ids)), r("\xad"), run("")]))
    return "".join(runs)


@pytest.mark.parametrize("seed", range(30))
def test_where_runs_are_divided_changes_nothing(correct, seed):
    rng, ids = random.Random(seed), count(1)
    text = "A apple is spider food in in teh park, and he do like it."
    data = docx(p(scatter(rng, text, ids)), table(p(scatter(rng, text, ids))))
    wanted = "An apple is a spider food in the park, and he does like it."
    assert correct(data)[0] == f"{wanted}\n\n{wanted}"


@pytest.mark.filterwarnings("ignore:.*passed over")
@pytest.mark.parametrize("seed", range(60))
def test_any_edits_leave_the_rest_as_it_was(correct, monkeypatch, seed):
    install(monkeypatch, WildDecoder())
    rng, ids = random.Random(seed), count(1)

    def words():
        chosen = rng.choices("the dog is here , and we saw it . don't".split(), k=rng.randint(1, 4))
        return rng.choice(["", " ", " "]) + " ".join(chosen) + rng.choice(["", " "])

    def item(depth=0):
        makers = [
            lambda: link(item(1) + item(1)),
            lambda: field("HYPERLINK x", item(1) + item(1)),
            lambda: control(item(1) + item(1), rng.choice(["", "<w:text/>"])),
            lambda: text_box(p(words())),
            lambda: field("REF a", r("KEPT KEPT")),
            lambda: inserted(r("KEPT KEPT"), next(ids)),
            lambda: r("KEPT KEPT", '<w:rStyle w:val="Code"/>'),
            lambda: "<m:oMath><m:r><m:t>KEPT KEPT</m:t></m:r></m:oMath>",
            lambda: run(rng.choice(["<w:tab/>", "<w:br/>", "<w:footnoteReference/>"])),
            lambda: run("<w:drawing><wp:inline/></w:drawing>"),
        ]
        return (
            rng.choice(makers[4 * depth :])() if rng.random() < 0.4 else scatter(rng, words(), ids)
        )

    data = docx(*(p(*(item() for _ in range(rng.randint(1, 7)))) for _ in range(5)))
    text, tracked = correct(data)
    assert tracked != data
    assert text.count("KEPT KEPT") == open_word_file(data, "a.docx").text.count("KEPT KEPT")
    for change in find(part(tracked), f"//w:p[not(ancestor::w:txbxContent)]//*{OURS}"):
        last = find(change, "preceding::w:fldChar[1]/@w:fldCharType")
        assert last != ["begin"] or find(change, "ancestor::w:txbxContent")

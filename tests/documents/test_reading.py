import pytest
import spacy
from spacy.tokens import Doc, Span

from spacy_gec.core.edit import Edit, apply_edits
from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.pipeline.annotations.results import get_outcomes
from spacy_gec.pipeline.reader import tokenized_doc
from spacy_gec.pipeline.tokenized import analyse_tokenized, token_choices


def seen(decoder):
    return [" ".join(sentence.words) for sentence in decoder.seen]


@pytest.mark.parametrize(
    "text, sentences",
    [
        ("", []),
        (" \n\t ", []),
        ("It is late.  We are here.", ["It is late .", "We are here ."]),
        ("We went to\nLondon and saw\r\nthe river.", ["We went to London and saw the river ."]),
        ("We all ran and met\nJohn at the station.", ["We all ran and met John at the station ."]),
        ("It is late\nWe are here", ["It is late", "We are here"]),
        ("## 2. The Garden\nIt is big.", ["The Garden", "It is big ."]),
        ("Buy:\n- red pens\n1. blue\n   ink", ["Buy :", "red pens", "blue ink"]),
        ("> It is\n> late.", ["It is late ."]),
        ("It is **very** [late](http://a.b/c).", ["It is very late ."]),
        ("<h1>News</h1><p>It is <b>late</b>.</p>", ["News", "It is late ."]),
        ("| Name | Age |\n|---|---|\n| red pen | old |", ["Name", "Age", "red pen", "old"]),
        ("It is.\n```\nit is teh\n\nend\n```\nWe are.", ["It is .", "We are ."]),
        (
            "It is.<!-- the\n\nnote -->\n<script>\nvar the;\n</script>We are.",
            ["It is .", "We are ."],
        ),
        ("Run it.\n\n    the = teh(1)\n\n    It is late.", ["Run it .", "It is late ."]),
        ("---\ntitle: the end\n---\nIt is.", ["It is ."]),
        ("Das ist nicht mein Hund. Je ne sais pas. Это не моя собака. 我喜欢猫。", []),
        ("El perro come en la casa. Ik heb een hond. Hyvää huomenta kaikille.", []),
        ("I realy wnat to imporve my englsh.", ["I realy wnat to imporve my englsh ."]),
        ("Thier freinds recieved teh mesage.", ["Thier freinds recieved teh mesage ."]),
        ("Definately recieve seperate adresses.", ["Definately recieve seperate adresses ."]),
        ("Nuevas funciones disponibles pronto. Nouvelle adresse postale disponible.", []),
        *((f"We don{mark}t go.", ["We do n't go ."]) for mark in '`´‘ʼ′;"'),
        ("It´s Ann`s, and Iʼm late.", ["It 's Ann 's , and I 'm late ."]),
        ("We&nbsp;don&#39;t say &quot;caf&eacute;&quot;.", ['We do n\'t say " café " .']),
        ("It is a cafe\u0301.", ["It is a caf\u00e9 ."]),
        ("We saw Rio de la Plata.", ["We saw Rio de la Plata ."]),
    ],
)
def test_sentences(nlp, decoder, text, sentences):
    nlp(text)
    assert seen(decoder) == sentences


@pytest.mark.parametrize(
    "kept",
    [
        "https://example.org/teh/x?teh=7,8",
        "teh@example.org",
        "/var/teh/run",
        "C:\\My teh Files\\teh",
        "`it is teh one`",
        "``teh ` teh``",
        "<code>a apple</code>",
        '<a title="a apple, teh > x">',
        "![](teh)",
        "teh.txt",
        "teh(a,b)",
        "$x + teh$",
        "#teh",
        "http://example.org/?a=1&amp;teh&amp;b",
        "&teh;",
    ],
)
def test_what_is_not_prose_is_left_alone(nlp, kept):
    assert (
        nlp(f"We saw teh {kept} on teh day.")._.corrected_text == f"We saw the {kept} on the day."
    )


def test_numbers_emoji_and_other_scripts_are_protected(nlp, decoder):
    nlp("We saw 12 of the 👍🏽 at the café in Київ.")
    (sentence,) = decoder.seen
    assert "".join(sentence.words[i] for i in sorted(sentence.protected)) == "12👍🏽Київ"


def test_a_backtick_used_as_an_apostrophe_opens_no_code(nlp):
    assert "the" in nlp("I don`t see teh cat and can`t.")._.corrected_text


def test_character_references_stay_as_written(nlp):
    text = "So&nbsp;it is &quot;a apple&quot;, he don&rsquo;t &lt;3 teh&nbsp;end."
    assert nlp(text)._.corrected_text == (
        "So&nbsp;it is &quot;an apple&quot;, he doesn&rsquo;t &lt;3 the&nbsp;end."
    )


def test_a_language_without_its_capital_is_not_a_name(nlp, decoder):
    doc = nlp.make_doc("We are english and Welsh.")
    doc.ents = [Span(doc, 2, 3, "NORP"), Span(doc, 4, 5, "NORP")]
    nlp(doc)
    assert decoder.seen[0].protected == {4}


def test_names_marked_spans_and_ignored_words(blank, decoder):
    blank.add_pipe("gec_beam", config={"ignore_words": ["A Apple"]})
    doc = blank.make_doc("We saw teh teh teh and a apple.")
    doc.ents = [Span(doc, 2, 3, "ORG"), Span(doc, 4, 5, "DATE")]
    doc.spans["gec_protected"] = [doc[3:4]]
    assert blank(doc)._.corrected_text == "We saw teh teh the and a apple."


@pytest.mark.parametrize(
    "text, is_fragment",
    [
        ("# There is spider", True),
        ("- red car", True),
        ("Why it is late\n\nIt is.", True),
        ("My summer holiday", True),
        ("There is spider", False),
        ("- There is spider.", False),
    ],
)
def test_fragments(nlp, decoder, text, is_fragment):
    nlp(text)
    assert decoder.seen[0].fragment == is_fragment


def gains_stop(sentence):
    return sentence.allows(Edit(len(sentence), len(sentence), (".",), "PUNCT"))


def gains_capital(sentence):
    return sentence.allows(Edit(0, 1, (sentence.words[0].title(),), "ORTH"))


def test_host_sentences_are_used_but_gain_no_stop_or_capital(nlp, decoder):
    words = ["it", "is", "late", "we", "are", ".", "It", "is"]
    nlp(Doc(nlp.vocab, words, sent_starts=[i in (0, 3) for i in range(len(words))]))
    assert seen(decoder) == ["it is late", "we are . It is"]
    assert [gains_stop(s) for s in decoder.seen] == [False, True]
    assert [gains_capital(s) for s in decoder.seen] == [True, False]


def test_a_long_sentence_is_decoded_in_pieces(nlp, decoder):
    with pytest.warns(UserWarning, match="split a sentence"):
        doc = nlp("it is teh end and " * 60)
    assert doc._.corrected_text == "it is the end and " * 60
    assert [gains_stop(s) for s in decoder.seen] == [False, False, True]
    assert [gains_capital(s) for s in decoder.seen] == [True, False, False]


def test_a_long_token_is_passed_over(nlp, decoder):
    with pytest.warns(UserWarning, match="passed over a token"):
        nlp(f"It is {'x' * 5000} here.")
    assert decoder.seen[0].protected == {2}


def test_a_document_past_the_limit_is_refused(nlp):
    with pytest.raises(ValueError, match="at most 1,000,000"):
        nlp(Doc(nlp.vocab, ["x" * 1000] * 1001))


def test_merged_tokens_and_a_coarse_tokenizer(nlp, decoder):
    doc = nlp(Doc(nlp.vocab, ["Mr.", "Li", "saw", "a apple,", "didn't", "(teh", "cat)."]))
    assert seen(decoder) == ["Mr. Li saw a apple , did n't ( teh cat ) ."]
    assert doc._.corrected_text == "Mr. Li saw an apple, didn't (the cat). "
    assert [(c.start, c.end) for c in doc._.corrections] == [(3, 4), (5, 6)]


def test_the_host_annotation_is_untouched(nlp):
    doc = nlp.make_doc("We saw a apple. It is teh end.")
    before = doc.to_bytes(exclude=["spans", "user_data", "strings"])
    assert nlp(doc).to_bytes(exclude=["spans", "user_data", "strings"]) == before


def test_pipe_decodes_docs_together(nlp, decoder, monkeypatch):
    calls, decode = [], decoder.decode
    monkeypatch.setattr(decoder, "decode", lambda s, n: calls.append(len(s)) or decode(s, n))
    texts = [doc._.corrected_text for doc in nlp.pipe(["It is teh end.", "", "A apple is."])]
    assert (texts, calls) == (["It is the end.", "", "An apple is."], [2])


def test_another_language_is_refused(decoder):
    with pytest.raises(ValueError, match="English only"):
        spacy.blank("xx").add_pipe("gec_beam")


def test_tokenised_sentences_keep_their_tokens(nlp, decoder):
    lines = ["- they wasnt well-known . `` teh '' , `` it ''", "", "it is * in in ` teh `"]
    sentences = [line.split() for line in lines]
    corrected = []
    for words in sentences:
        doc = nlp(tokenized_doc(nlp.vocab, words))
        _, passages = nlp.get_pipe("gec_beam").reader.passages(doc)
        choices = token_choices(doc, passages, get_outcomes(doc, "gec", passages))
        corrected.append(apply_edits(words, [choice.edit for choice in choices]))
    assert [" ".join(tokens) for tokens in corrected] == [
        "- they were n't well-known . `` the '' , `` it ''",
        "",
        "it is * in ` teh `",
    ]
    assert len(decoder.seen) == 2
    analysed = analyse_tokenized(sentences, ModelFolder.open())
    assert [list(sentence.words) for sentence in analysed] == sentences
    assert [sorted(sentence.protected) for sentence in analysed] == [[0], [], [2, 5, 6, 7]]

from spacy_gec.server.jobs import Job
from spacy_gec.server.worker import Engine


def test_the_vocabulary_keeps_nothing_of_a_text(nlp):
    engine = Engine(nlp)
    strings = set(nlp.vocab.strings)
    (result,) = engine.correct([Job("I saw teh zorblat.", {})])
    assert result.corrected_text == "I saw the zorblat."
    assert set(nlp.vocab.strings) == strings


def test_a_requests_settings_reach_the_reranker_too(blank):
    blank.add_pipe("gec_smt")
    blank.add_pipe("gec_rerank")
    engine, text = Engine(blank), "<p>I like this color.</p>"
    (british,) = engine.correct([Job(text, {"dialect": "british", "markup": "html"})])
    (plain,) = engine.correct([Job(text, {})])
    assert (british.corrected_text, plain.corrected_text) == ("<p>I like this colour.</p>", text)


def test_a_warning_finds_its_text_without_a_second_search(nlp, decoder):
    engine = Engine(nlp)
    decoder.seen.clear()
    results = engine.correct([Job("It is fine.", {}), Job(f"It is {'x' * 200} here.", {})])
    assert [len(result.warnings) for result in results] == [0, 1]
    assert len(decoder.seen) == 2

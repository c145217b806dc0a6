import re

import pytest

from spacy_gec.english.messages import explain


@pytest.mark.parametrize(
    "type, marked, message",
    [
        ("VERB:SVA", "It [do>does]n’t go", "write “doesn’t”, not “don’t”."),
        ("CONTR", "I['ve>] saw it", "Use “I” instead of “I've”."),
        ("NOUN:POSS", "the children['>'s] room", "Write “children's” to show who"),
        ("NOUN:POSS", "two [cat's>cats] sleep", "Write “cats” without an apostrophe."),
        ("DET", "[The people>People] talk", "The article “The” is not needed here."),
        ("DET", "[Dog>A dog] barks", "The article “A” is missing here."),
        ("DET", "[This>These] are mine", "Use “These” instead of “This”."),
        ("PREP", "I know [>that ]he is", "Add “that” here."),
        ("PREP", "afraid [from>of] it", "The usual preposition here is “of”"),
        ("PUNCT", "late[, we>. We] left", "Use a full stop here instead of a comma."),
        ("PUNCT", "However[>,] we left", "Add a comma after “However”."),
        ("PUNCT", "<b>So</b>[>,] we left", "Add a comma here."),
        ("PUNCT", "[ice-cold>ice cold]", "without a hyphen"),
        ("SPELL", "to [recieve>get] it", "Use “get” instead of “recieve”."),
        ("SPELL", "more [advices>advice]", "without an “s” at the end"),
        ("SPELL", "[you’re>your] cat", "“your” means “belonging to you”"),
        ("NOUN:NUM", "two [woman>women]", "Use the plural “women”"),
        ("NOUN:NUM", "a [cities>city]", "Use the singular “city”"),
        ("NOUN:NUM", "a [cacti>cactus]", "Check whether you mean one or more"),
        ("VERB:SVA", "the [live>lives] of", "Use “lives” instead of “live”."),
        ("VERB:FORM", "we must [to >]go", "After “must”, the verb comes without “to”."),
        ("ORTH", "the [usa>USA]", "Check the capital letters"),
        ("PREP", "go [to to>to] bed", "The word “to” is written twice."),
        ("PREP", "went in. [In >]there", "The preposition “In” is not needed here."),
    ],
)
def test_a_message_is_true_of_the_words_shown(type, marked, message):
    before, old, new, after = re.fullmatch(r"(.*)\[(.*)>(.*)\](.*)", marked).groups()
    assert message in explain(type, old, new, before, after)

"""The built-in families of edits, which are the values of `Edit.proposer`.

Trained parts and saved Docs hold these values, so they never change.
"""

AGREEMENT = "agreement"
APOSTROPHE = "apostrophe"
ARTICLE = "article"
CAPITAL = "capital"
CONFUSION = "confusion"
JOIN = "join"
KNOWN_NAME = "names"
LEARNER = "learner"
MISSPELT_NAME = "name"
NOUN_NUMBER = "noun_number"
PHRASE = "phrase"
PREPOSITION = "preposition"
PUNCTUATION = "punctuation"
RELATED_WORD = "family"
REPEAT = "repeat"
SLIP = "slip"
SOUND = "sound"
SPELLING = "spelling"
SPLIT = "split"
TAGGER = "tagger"
VERB_FORM = "verb_form"

GUARDED = frozenset(
    {AGREEMENT, APOSTROPHE, ARTICLE, CAPITAL, CONFUSION, JOIN, KNOWN_NAME, LEARNER, MISSPELT_NAME}
    | {NOUN_NUMBER, PHRASE, PREPOSITION, PUNCTUATION, RELATED_WORD, SLIP, SOUND, SPELLING, TAGGER}
    | {VERB_FORM}
)
"""Those that change words. A user's own proposer knows best, and is not guarded."""

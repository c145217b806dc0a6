"""Builds the inflection tables: rules propose forms, and the word list and the counts choose."""

import math
import re
from collections import defaultdict
from itertools import chain

from ....english.data_files import fields
from .word_counts import COUNT_CUES, MASS_CUES
from .word_sources import MORPHOLOGY, TRUSTED_SIZE, UNLISTED_SIZE, Evidence, lookups_table

Row = tuple[str, ...]

NO_PLURAL = "-"
_COUNTED = fields(MORPHOLOGY["one form: counted"])
_NOT_COUNTED = fields(MORPHOLOGY["one form: not counted"])
_ONE_FORM = frozenset(_COUNTED + _NOT_COUNTED)
_MASS_NOUNS = frozenset(fields(MORPHOLOGY["no plural"]))
_MIN_PLURAL_SHARE = 0.002
_WELL_TAGGED = 200
_ENDS_SHORT = re.compile(r"(?:^|[^aeiou]|qu)[aeiou][^aeiouwxy]$")
_ONE_SYLLABLE = re.compile(r"(?:s?qu|y)?[^aeiouy]*[aeiou][^aeiouy]")
_CONSONANT_Y = re.compile(r"(?:[^aeiou]|qu)y$")


def with_s(word: str) -> list[str]:
    """Return the spellings that the rules allow for a plural or a third person."""
    if _CONSONANT_Y.search(word):
        return [word[:-1] + "ies"]
    if word.endswith(("s", "z")):
        return [word + "es", word + word[-1] + "es"]
    if word.endswith(("x", "sh")):
        return [word + "es"]
    if word.endswith(("ch", "o")):
        return [word + "es", word + "s"]
    return [word + "s"]


def with_ending(word: str, ending: str) -> list[str]:
    """Return the spellings that the rules allow before -ed, -ing, -er or -est."""
    if ending == "ing" and word.endswith("ie"):
        return [word[:-2] + "ying"]
    if ending == "ing" and word.endswith(("ee", "oe", "ye")):
        return [word + ending]
    if word.endswith("e"):
        return [word[:-1] + ending] + ([word + ending] if ending == "ing" else [])
    if ending != "ing" and _CONSONANT_Y.search(word):
        return [word[:-1] + "i" + ending]
    if word.endswith("c"):
        return [word + "k" + ending, word + ending]
    if _ENDS_SHORT.search(word):
        doubled = word + word[-1] + ending
        # In a longer word doubling depends on stress and dialect.
        return [doubled] if _ONE_SYLLABLE.fullmatch(word) else [word + ending, doubled]
    return [word + ending]


def _attested(forms: list[str], evidence: Evidence) -> list[str]:
    """Return the forms that are words, commonest first."""
    words = [form for form in dict.fromkeys(forms) if form in evidence.common_words]
    return sorted(words, key=evidence.count, reverse=True)


def _may_be_plural(word: str, evidence: Evidence) -> bool:
    """Rule out "news", and "has" as the plural of "ha"."""
    tags = evidence.tags.get(word)
    is_other_word = tags and tags.total() >= _WELL_TAGGED and tags["NNS"] < 0.01 * tags.total()
    return word not in _ONE_FORM and not is_other_word


def noun_rows(evidence: Evidence) -> list[Row]:
    """Return (singular, plural) rows, or (singular, NO_PLURAL, the plurals not in use)."""
    listed = [(one, many) for one, *plurals in MORPHOLOGY["irregular nouns"] for many in plurals]
    exceptions = defaultdict(list)
    for plural, singulars in lookups_table("lemma_exc")["noun"].items():
        for singular in singulars:
            exceptions[singular].append(plural)
    rows: list[Row] = []
    for noun in sorted((evidence.lemmas["noun"] | _MASS_NOUNS) - _ONE_FORM - set(chain(*listed))):
        regular = with_s(noun)
        men = [noun[:-3] + "men"] if noun.endswith("man") else []
        plurals = _attested(men, evidence) or _attested(regular + exceptions[noun], evidence)
        plurals = [
            plural for plural in plurals if plural != noun and _may_be_plural(plural, evidence)
        ]
        uses = sum(map(evidence.count, plurals))
        is_rare = uses + 1 < _MIN_PLURAL_SHARE * evidence.count(noun)
        if plurals and noun not in _MASS_NOUNS and not is_rare:
            rows += [(noun, plural) for plural in plurals]
        else:
            unused = [p for p in regular[:1] if p in plurals or p not in evidence.common_words]
            rows.append((noun, NO_PLURAL, *(p for p in unused if p not in _ONE_FORM)))
    # WordNet lists "things" and "men" as nouns of their own.
    inflected = {row[1] for row in rows if evidence.count(row[0]) * 50 >= evidence.count(row[1])}
    rows = [row for row in rows if row[0] not in inflected]
    own = {row[0] for row in rows}
    rows = [row for row in rows if row[1] not in own]
    return [*listed, *sorted(rows, key=lambda row: -evidence.count(row[0]))]


def _irregular_pasts(evidence: Evidence) -> dict[str, list[tuple[str, str]]]:
    pasts = {}
    for base, past, participle in MORPHOLOGY["irregular verbs"]:
        simple, perfect = past.split("/"), participle.split("/")
        pasts[base] = [(simple[0], perfect[0]), (simple[-1], perfect[-1])]
    for stem, forms in list(pasts.items()):
        for prefix in fields(MORPHOLOGY["verb prefixes"]):
            verb = prefix + stem
            prefixed = [(prefix + past, prefix + participle) for past, participle in forms]
            prefixed = [pair for pair in prefixed if pair[1] in evidence.common_words]
            regular = _attested(with_ending(verb, "ed"), evidence)
            if verb in evidence.lemmas["verb"] and prefixed and not regular:
                pasts.setdefault(verb, prefixed)
    return pasts


def verb_rows(evidence: Evidence) -> list[Row]:
    """Return (base, third, past, participle, gerund) rows, the commonest verbs first."""
    whole = [tuple(entry) for entry in MORPHOLOGY["whole verbs"]]
    irregular = _irregular_pasts(evidence)
    left_out = {*fields(MORPHOLOGY["modals"]), *(row[0] for row in whole)}
    verbs = (evidence.lemmas["verb"] | irregular.keys()) - left_out
    rows: list[Row] = []
    for verb in sorted(verbs):
        thirds = _attested(with_s(verb), evidence)
        gerunds = _attested(with_ending(verb, "ing"), evidence)
        # "singing" belongs to "sing", which leaves "singeing" to "singe".
        if verb.endswith("e") and verb + "ing" in gerunds and verb[:-1] in verbs:
            gerunds = [verb + "ing"]
        regular = [(past, past) for past in _attested(with_ending(verb, "ed"), evidence)]
        pasts = irregular.get(verb, regular)
        if not pasts or not (thirds or gerunds):
            continue
        third = (thirds or with_s(verb))[0]
        gerunds = gerunds or with_ending(verb, "ing")
        for past, participle in pasts:
            # "travelled" goes with "travelling".
            matching = [gerund for gerund in gerunds if gerund[:-3] == past[:-2]]
            rows.append((verb, third, past, participle, (matching or gerunds)[0]))
        rows += [(verb, third, *pasts[0], gerund) for gerund in gerunds]
    rows = list(dict.fromkeys(rows))
    uses = {row[0]: evidence.count(row[1]) + evidence.count(row[4]) for row in rows[::-1]}
    # A base form reads as itself ("lay", "feed") unless the other verb is far commoner ("found").
    past_uses = {form: uses[row[0]] for row in rows for form in row[2:4] if form != row[0]}
    for base in uses.keys() & past_uses.keys():
        if uses[base] * 3 > past_uses[base]:
            uses[base] = max(uses[base], past_uses[base] + 1)
    return whole + sorted(rows, key=lambda row: -uses[row[0]])


def adjective_rows(evidence: Evidence) -> list[Row]:
    """Return (positive, comparative, superlative) rows."""
    listed = [tuple(entry) for entry in MORPHOLOGY["irregular adjectives"]]
    rows: list[Row] = []
    for word in sorted((evidence.lemmas["adj"] | evidence.lemmas["adv"]) - set(chain(*listed))):
        more = _attested(with_ending(word, "er"), evidence)
        most = _attested(with_ending(word, "est"), evidence)
        if not more or not most:
            continue
        is_used = evidence.count(most[0]) or evidence.common_words[most[0]] <= 35
        # "number" is seldom more numb.
        is_noun = more[0] in evidence.lemmas["noun"] and not evidence.count(most[0])
        if is_used and not is_noun:
            rows.append((word, more[0], most[0]))
    return listed + sorted(rows, key=lambda row: -evidence.count(row[0]))


def regularised_forms(
    nouns: list[Row], verbs: list[Row], adjectives: list[Row], evidence: Evidence
) -> dict[str, str]:
    """Map each non-word that a regular ending makes of an irregular word to the forms meant."""
    meant: dict[str, list[str]] = {}

    def add(stems: list[str], ending: str, *forms: str) -> None:
        for stem in stems:
            spellings = with_s(stem) if ending == "s" else with_ending(stem, ending)
            for wrong in (*spellings, stem + ending):
                if evidence.common_words.get(wrong, UNLISTED_SIZE) > TRUSTED_SIZE:
                    meant.setdefault(wrong, list(dict.fromkeys(forms)))

    regular = {base for base, _, past, *_ in verbs if past in with_ending(base, "ed")}
    for base, _, past, participle, *_ in verbs:
        if past not in with_ending(base, "ed") and base != "be" and base not in regular:
            add([base, past, participle], "ed", past, participle)
    regular = {singular for singular, plural, *_ in nouns if plural in with_s(singular)}
    for singular, plural, *_ in nouns:
        if plural != NO_PLURAL and singular not in regular:
            add([singular] if plural.endswith("s") else [singular, plural], "s", plural)
    for noun in sorted(_ONE_FORM):
        if not noun.endswith("s"):
            add([noun], "s", noun)
    for positive, comparative, superlative in adjectives:
        if comparative not in with_ending(positive, "er"):
            add([positive, comparative], "er", comparative)
            add([positive, comparative, superlative], "est", superlative)
    return {wrong: " ".join(forms) for wrong, forms in meant.items()}


def countabilities(nouns: list[Row], evidence: Evidence) -> dict[str, int]:
    """Return, as a percentage, how much each singular behaves as a count noun."""
    plural_uses: dict[str, int] = defaultdict(int)
    for singular, plural, *_ in nouns:
        plural_uses[singular] += 0 if plural == NO_PLURAL else evidence.count(plural)
    with_plural = {row[0] for row in nouns if row[1] != NO_PLURAL}
    cued = evidence.counts.cued
    scores = {}
    for noun, plurals in plural_uses.items():
        prior = 0.75 if noun in with_plural else 0.1
        counted = sum(cued[f"{cue} {noun}"] for cue in COUNT_CUES)
        bare = sum(cued[f"{cue} {noun}"] for cue in MASS_CUES)
        by_context = (counted + 3 * prior) / (counted + bare + 3)
        # A noun that is only ever counted is plural in about three uses out of ten.
        share = (plurals + 3 * prior) / (plurals + evidence.count(noun) + 10)
        evidence_for = (math.sqrt(by_context) + min(1.0, share / 0.3)) / 2
        # Set phrases ("for example") pull count nouns down, so 0.4 is the midpoint.
        score = evidence_for**0.75
        scores[noun] = round(100 * (score if noun in with_plural else min(score, 0.4)))
    return scores | dict.fromkeys([*_MASS_NOUNS, *_NOT_COUNTED], 0) | dict.fromkeys(_COUNTED, 100)

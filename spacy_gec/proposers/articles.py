"""Proposes the other articles of each noun phrase, and "a" or "an" by sound."""

from collections.abc import Iterator

from ..core import families
from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..english.edits import EditMaker, opening
from ..english.syntax.relations import COMMON_NOUN_TAGS
from ..english.syntax.sites import ArticleSites, Site
from ..english.words.indefinite import article_before
from ..english.words.tokens import is_in_capitals


class ArticleProposer:
    """With `sound_only`, it proposes nothing but "a" for "an" and "an" for "a"."""

    def __init__(self, model: ModelFolder, sound_only: bool = False) -> None:
        self._sound_only = sound_only
        self._finder = model.shared(ArticleSites)
        self._edit = EditMaker(model, families.ARTICLE)
        self._sound_edit = EditMaker(model, families.SOUND)

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        for i in sentence.positions:
            if sentence.lower[i] in ("a", "an") and _is_article(sentence, i):
                sounded = article_before(sentence.words, i + 1)
                if sounded and sounded != sentence.lower[i]:
                    yield self._sound_edit(sentence, i, i + 1, (sounded,), "DET")
        for site in () if self._sound_only else self._finder.sites(sentence):
            if sentence.in_doubt(site.start) or sentence.in_doubt(site.anchor):
                yield from self._edits_at(sentence, site)

    def _edits_at(self, sentence: Sentence, site: Site) -> Iterator[Edit]:
        if site.start < site.end and not _is_article(sentence, site.start):
            return
        noun = site.anchor
        # A noun that lacks its article may look to the analyser like a name.
        is_common = sentence.tags[noun] in COMMON_NOUN_TAGS or sentence.words[noun].islower()
        takes_a = sentence.tags[noun] != "NNS" and (is_common or site.end < noun)
        for label, words in enumerate(site.options):
            if label != site.observed and (label != 0 or takes_a):
                tags = ("DT",) * len(words)
                yield self._edit(sentence, site.start, site.end, words, "DET", tags, noun)


def _is_article(sentence: Sentence, i: int) -> bool:
    """The "A" of "Vitamin A" or "a-side" is a letter."""
    if i + 1 == len(sentence) or sentence.words[i + 1] == "-":
        return False
    if sentence.tags[i] != "DT":
        return False
    if sentence.words[i] != "A" or i == opening(sentence):
        return True
    return is_in_capitals(sentence.words) and sentence.tags[i + 1].startswith(("NN", "JJ"))

"""The M2 score: precision, recall and F of a system's edits against gold edits."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple, TypedDict, Unpack, get_args

from .counts import Counts, choose_annotators
from .lattice import LineTooLongError, common_prefix
from .m2_files import GoldEdit, GoldSentence, Words
from .max_match import Change, max_match

MAX_UNCHANGED_WORDS = 2

Text = str | Sequence[str]
"""A sentence as its tokens, or as a string with spaces between them."""
Criterion = Literal["correction", "recognition", "detection"]


class Options(TypedDict, total=False):
    """The keywords of `sentence_counts`, which the corpus-level functions pass on."""

    max_unchanged_words: int
    ignore_whitespace_casing: bool
    criterion: Criterion
    bonus: bool


class SystemEdit(NamedTuple):
    """A change that the hypothesis makes, and the gold edit that it matches, if any."""

    start: int
    end: int
    words: Words
    gold: GoldEdit | None

    @property
    def matched(self) -> bool:
        return self.gold is not None

    def overlaps(self, edit: GoldEdit) -> bool:
        """Tell whether they share a word, or one is an insertion in or beside the other."""
        if self.start == self.end or edit.start == edit.end:
            return self.start <= edit.end and edit.start <= self.end
        return self.start < edit.end and edit.start < self.end


def m2_score(
    hypotheses: Sequence[Text],
    gold: Sequence[GoldSentence],
    beta: float = 0.5,
    **options: Unpack[Options],
) -> Counts:
    """Return the corpus totals. `beta` matters here because it guides the choice of annotators."""
    return sum(corpus_counts(hypotheses, gold, beta, **options), Counts())


def corpus_counts(
    hypotheses: Sequence[Text],
    gold: Sequence[GoldSentence],
    beta: float = 0.5,
    **options: Unpack[Options],
) -> list[Counts]:
    """Return each sentence's counts against its chosen annotator."""
    return choose_annotators(annotator_counts(hypotheses, gold, **options), beta)


def annotator_counts(
    hypotheses: Sequence[Text], gold: Sequence[GoldSentence], **options: Unpack[Options]
) -> Iterator[list[Counts]]:
    """Yield each sentence's counts against all its annotators."""
    check_lengths(hypotheses, gold)
    for number, pair in enumerate(zip(hypotheses, gold), 1):
        try:
            yield sentence_counts(*pair, **options)
        except LineTooLongError as error:
            raise error.at(f"line {number}: ") from None


def sentence_counts(
    hypothesis: Text,
    gold: GoldSentence,
    *,
    max_unchanged_words: int = MAX_UNCHANGED_WORDS,
    ignore_whitespace_casing: bool = False,
    criterion: Criterion = "correction",
    bonus: bool = False,
) -> list[Counts]:
    """Return the counts against each annotator, lowest id first."""
    found = system_edits(
        hypothesis,
        gold,
        max_unchanged_words=max_unchanged_words,
        ignore_whitespace_casing=ignore_whitespace_casing,
    )
    return [count_edits(*pair, criterion, bonus) for pair in zip(found, gold.edit_sets())]


def system_edits(
    hypothesis: Text,
    gold: GoldSentence,
    *,
    max_unchanged_words: int = MAX_UNCHANGED_WORDS,
    ignore_whitespace_casing: bool = False,
) -> list[list[SystemEdit]]:
    """Return the hypothesis's edits as MaxMatch cuts them for each annotator, lowest id first.

    An unmatched edit is given without the unchanged words at its ends.
    """
    edit_sets = gold.edit_sets()
    paths = max_match(gold.words, as_words(hypothesis), edit_sets, max_unchanged_words)
    if ignore_whitespace_casing:
        paths = [[c for c in path if _changes_letters(gold.words, c)] for path in paths]
    return [list(_match(gold.words, path, edits)) for path, edits in zip(paths, edit_sets)]


def count_edits(
    found: Sequence[SystemEdit], gold: Sequence[GoldEdit], criterion: Criterion, bonus: bool
) -> Counts:
    credited, wrong = judge(found, gold, criterion, bonus)
    return Counts(len(credited), len(credited) + len(wrong), len(gold))


def judge(
    found: Sequence[SystemEdit], gold: Sequence[GoldEdit], criterion: Criterion, bonus: bool
) -> tuple[list[GoldEdit], list[SystemEdit]]:
    """Return the gold edits that the system is credited with, and its edits that earn nothing."""
    if criterion == "correction":
        credited = [edit.gold for edit in found if edit.gold is not None]
        wrong = [edit for edit in found if edit.gold is None]
    elif criterion == "recognition":
        credited, wrong = _recognise(found, gold)
    elif criterion == "detection":
        credited = [target for target in gold if any(edit.overlaps(target) for edit in found)]
        wrong = [edit for edit in found if not any(map(edit.overlaps, gold))]
    else:
        raise ValueError(f"Unknown criterion {criterion!r}: use one of {get_args(Criterion)}.")
    if bonus:
        credited += [
            target
            for target in gold
            if not target.required and not any(edit.overlaps(target) for edit in found)
        ]
    return credited, wrong


def as_words(text: Text) -> Words:
    return tuple(text.split() if isinstance(text, str) else text)


def check_lengths(hypotheses: Sequence[object], gold: Sequence[GoldSentence]) -> None:
    if len(hypotheses) != len(gold):
        raise ValueError(f"There are {len(hypotheses)} hypotheses for {len(gold)} gold sentences.")


def _match(source: Words, path: list[Change], gold: Sequence[GoldEdit]) -> Iterator[SystemEdit]:
    resume = 0
    for start, end, words in path:
        for i in range(resume, len(gold)):
            if gold[i].start == start and gold[i].end == end and words in gold[i].corrections:
                resume = i + 1
                yield SystemEdit(start, end, words, gold[i])
                break
        else:
            head = common_prefix(source[start:end], words)
            tail = common_prefix(source[start + head : end][::-1], words[head:][::-1])
            yield SystemEdit(start + head, end - tail, words[head : len(words) - tail], None)


def _recognise(
    found: Sequence[SystemEdit], gold: Sequence[GoldEdit]
) -> tuple[list[GoldEdit], list[SystemEdit]]:
    free, credited, wrong = list(gold), [], []
    # Matched edits go first, so that each keeps its own gold edit.
    for edit in sorted(found, key=lambda edit: not edit.matched):
        same_span = (g for g in free if (g.start, g.end) == (edit.start, edit.end))
        if target := edit.gold or next(same_span, None):
            free.remove(target)
            credited.append(target)
        else:
            wrong.append(edit)
    return credited, wrong


def _changes_letters(source: Words, change: Change) -> bool:
    start, end, words = change
    return "".join(source[start:end]).lower() != "".join(words).lower()

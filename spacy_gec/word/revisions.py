"""Writes a correction into the XML as a tracked deletion and a tracked insertion."""

from collections.abc import Iterable, Iterator
from copy import deepcopy
from datetime import UTC, datetime
from difflib import SequenceMatcher
from itertools import groupby
from operator import itemgetter

from lxml import etree

from .elements import (
    Element,
    attribute,
    child,
    kind,
    make,
    parent,
    qualified,
    run_of,
    set_text,
    text_run,
)
from .ids import Ids
from .page import NO_BREAK_HYPHEN
from .places import Gap, Place, Stretch
from .story import AUTHOR


class Signer:
    """Makes annotations with our name, the time, and an id that none of the file's has."""

    def __init__(self, ids: Ids) -> None:
        self.ids = ids
        self._date = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")

    def make(self, like: Element, name: str) -> Element:
        return make(like, name, id=self.ids.new(), author=AUTHOR, date=self._date)


class Reviser:
    """A divided node keeps its start, so changes must be made from the last to the first."""

    def __init__(self, signer: Signer) -> None:
        self._signer = signer

    def change(self, place: Place, replacement: str) -> tuple[Element, Element]:
        """Return the first and the last element of the change."""
        if isinstance(place, Gap):
            insertion = self._insertion(place.node, [(place.model, replacement)])
            self._put(insertion, place)
            return insertion, insertion
        nodes = [self._isolate(stretch) for stretch in reversed(place)][::-1]
        deletions = self._delete(nodes)
        if not replacement:
            return deletions[0], deletions[-1]
        models = [node for node, stretch in zip(nodes, place) for _ in stretch.shown]
        original = "".join(stretch.shown for stretch in place)
        insertion = self._insertion(nodes[0], _formatted(original, models, replacement))
        deletions[-1].addnext(insertion)
        return deletions[0], insertion

    def _put(self, insertion: Element, gap: Gap) -> None:
        node, is_after = gap.node, gap.is_after
        if gap.offset and kind(node) == "t":
            _divide_text(node, gap.offset)
            is_after = True
        if kind(parent(node)) == "r":
            self._start_run_at(node.getnext() if is_after else node)
            node = parent(node)
        if kind(parent(node)) == "del":  # The next correction took it.
            node = parent(node)
        (node.addnext if is_after else node.addprevious)(insertion)

    def _isolate(self, stretch: Stretch) -> Element:
        """Return a node with just these characters, alone in its run."""
        node = stretch.node
        if kind(node) == "t":
            _divide_text(node, stretch.end)
            if stretch.start:
                _divide_text(node, stretch.start)
                node = next(node.itersiblings())
        self._start_run_at(node.getnext())
        self._start_run_at(node)
        return node

    def _start_run_at(self, node: Element | None) -> None:
        if node is None or node.getprevious() is None or kind(node.getprevious()) == "rPr":
            return
        run = parent(node)
        rest = make(run, "r")
        rest.attrib.update(run.attrib)
        if (properties := child(run, "rPr")) is not None:
            rest.append(deepcopy(properties))
            for annotation in rest[0]:
                if attribute(annotation, "author"):
                    annotation.set(qualified(annotation, "id"), self._signer.ids.new())
        run.addnext(rest)
        rest.extend([node, *node.itersiblings()])

    def _delete(self, nodes: list[Element]) -> list[Element]:
        deletions: list[Element] = []
        for node in nodes:
            run = parent(node)
            if not deletions or run.getprevious() is not deletions[-1]:
                deletions.append(self._signer.make(run, "del"))
                run.addprevious(deletions[-1])
            deletions[-1].append(run)
            if kind(node) == "t":
                node.tag = qualified(node, "delText")
                set_text(node, node.text or "")
        return deletions

    def _insertion(self, near: Element, parts: Iterable[tuple[Element | None, str]]) -> Element:
        like = next(outer for outer in near.iterancestors() if kind(outer) == "p")
        insertion = self._signer.make(like, "ins")
        for model, text in parts:
            for run in _runs(like, text):
                if model is not None and (properties := child(parent(model), "rPr")) is not None:
                    run.insert(0, _without_annotations(properties))
                insertion.append(run)
        return insertion


def _divide_text(node: Element, offset: int) -> None:
    text = node.text or ""
    if offset < len(text):
        rest = make(node, "t")
        set_text(rest, text[offset:])
        set_text(node, text[:offset])
        node.addnext(rest)


def _runs(like: Element, text: str) -> Iterator[Element]:
    for i, part in enumerate(text.split(NO_BREAK_HYPHEN)):
        if i:
            yield run_of(make(like, "noBreakHyphen"))
        if part:
            yield text_run(like, part)


def _without_annotations(properties: Element) -> Element:
    """Someone's tracked change of formatting was not made to the new text."""
    copy = deepcopy(properties)
    for annotation in [item for item in copy if kind(item) and attribute(item, "author")]:
        copy.remove(annotation)
    return copy


def _formatted(original: str, models: list[Element], new: str) -> Iterator[tuple[Element, str]]:
    """Give each new letter the formatting of the letter that it stands for."""
    chosen: list[Element] = []
    steps = SequenceMatcher(None, original, new, autojunk=False).get_opcodes()
    if len(original) == len(new):  # Two letters that swap places leave their formatting behind.
        steps = [("replace", 0, len(new), 0, len(new))]
    for _, start, end, new_start, new_end in steps:
        for i in range(new_end - new_start):
            chosen.append(models[max(min(start + i, end - 1), 0)])
    looks = {model: _look(model) for model in models}
    for _, group in groupby(zip(chosen, new), lambda pair: looks[pair[0]]):
        letters = list(group)
        yield letters[0][0], "".join(map(itemgetter(1), letters))


def _look(node: Element) -> bytes:
    properties = child(parent(node), "rPr")
    return b"" if properties is None else etree.tostring(_without_annotations(properties))

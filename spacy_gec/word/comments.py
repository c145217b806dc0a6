"""Gives each tracked change its reason, in a comment.

Word allows no comment in a header, a footer or a text box, and LibreOffice 7.4 cannot open a file
that has one in a note. So all comments stand in the body, and those say what they are about.
"""

from lxml import etree

from .elements import Element, attribute, child, kind, make, parent, qualified, run_of, text_run
from .package import Package
from .paragraphs import Paragraph
from .revisions import Signer

_INITIALS = "GEC"
_PLACES = {
    "document": "a text box",
    "footnotes": "a footnote",
    "endnotes": "an endnote",
    "header": "a header",
    "footer": "a footer",
}
_NOTES = ("footnote", "endnote")
_TRACKED = ("ins", "del", "moveTo", "moveFrom")
_QUOTED = 15
"""How many characters on each side of a change show where it is."""


class Comments:
    """Takes the comments from the last to the first, as the changes are made."""

    def __init__(self, package: Package, signer: Signer) -> None:
        self._signer = signer
        self._document = document = package.edit(package.main)
        if found := package.related("comments"):
            self._root = package.edit(found[0])
        else:
            namespaces = {"w": etree.QName(document).namespace}
            self._root = etree.Element(qualified(document, "comments"), nsmap=namespaces)
            package.add_comments(self._root)
        self._count_before = len(self._root)
        self._note_marks = {
            (note, attribute(mark, "id")): mark
            for note in _NOTES
            for mark in document.iter(qualified(document, f"{note}Reference"))
        }

    def add(
        self, paragraph: Paragraph, position: int, change: tuple[Element, Element], reason: str
    ) -> None:
        """Comment on a change's first element, its last and all between."""
        if paragraph.story != "document" or paragraph.box is not None:
            words = _words_around(paragraph.text, position)
            reason = f"In {_PLACES[paragraph.story]}, at “{words}”: {reason}"
            change = (anchor := self._anchor(paragraph, change[0])), anchor
        first, last = map(_outside_controls, change)
        comment = self._comment(reason)
        number = attribute(comment, "id")
        first.addprevious(make(comment, "commentRangeStart", id=number))
        last.addnext(run_of(make(comment, "commentReference", id=number)))
        last.addnext(make(comment, "commentRangeEnd", id=number))

    def _comment(self, reason: str) -> Element:
        comment = self._signer.make(self._root, "comment")
        comment.set(qualified(comment, "initials"), _INITIALS)
        self._root.insert(self._count_before, comment)
        comment.append(make(comment, "p"))
        comment[0].extend([run_of(make(comment, "annotationRef")), text_run(comment, reason)])
        return comment

    def _anchor(self, paragraph: Paragraph, change: Element) -> Element:
        """Return the body's run that holds the text box or the note's mark, or else a new one."""
        if paragraph.story == "document" and paragraph.box is not None:
            return parent(paragraph.box)
        for outer in change.iterancestors("{*}footnote", "{*}endnote"):
            if (mark := self._note_marks.get((kind(outer), attribute(outer, "id")))) is not None:
                return parent(mark)
        return self._start_of_body()

    def _start_of_body(self) -> Element:
        """Return a new, empty run at the start of the first paragraph."""
        document = self._document
        run = make(document, "r")
        paragraph = next(document.iter(qualified(document, "p")), None)
        if paragraph is None:
            document[-1].insert(0, paragraph := make(document, "p"))
        paragraph.insert(int(child(paragraph, "pPr") is not None), run)
        return run


def _words_around(text: str, position: int) -> str:
    start = text.rfind(" ", 0, max(position - _QUOTED, 0)) + 1
    end = f"{text} ".find(" ", min(position + _QUOTED, len(text)))
    return " ".join(text[start:end].split())


def _outside_controls(element: Element) -> Element:
    """A control for plain text can hold no comment, and someone's change is not ours to fill."""
    for outer in element.iterancestors():
        if kind(outer) == "p":
            break
        if kind(outer) in _TRACKED or child(outer, "sdtPr", "text") is not None:
            element = outer
    return element

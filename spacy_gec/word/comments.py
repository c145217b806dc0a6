"""Gives each tracked change its reason, in a comment."""

from lxml import etree

from .elements import Element, attribute, child, kind, make, parent, qualified, run_of, text_run
from .package import Package
from .paragraphs import Paragraph
from .revisions import Signer

_INITIALS = "GEC"


class Comments:
    def __init__(self, package: Package, signer: Signer) -> None:
        self._signer = signer
        self._document = document = package.edit(package.main)
        if found := package.related("comments"):
            self._root = package.edit(found[0])
        else:
            namespaces = {"w": etree.QName(document).namespace}
            self._root = etree.Element(qualified(document, "comments"), nsmap=namespaces)
            package.add_comments(self._root)

    def add(self, paragraph: Paragraph, first: Element, last: Element, reason: str) -> None:
        """Comment on the elements from `first` to `last`, or as near to them as Word allows."""
        if paragraph.story in ("header", "footer"):
            reason = f"In a {paragraph.story}: {reason}"
            first = last = self._start_of_body()
        elif paragraph.box is not None:
            reason = f"In a text box: {reason}"
            first = last = parent(paragraph.box)
        first, last = _outside_controls(first), _outside_controls(last)
        comment = self._comment(reason)
        number = attribute(comment, "id")
        first.addprevious(make(comment, "commentRangeStart", id=number))
        last.addnext(run_of(make(comment, "commentReference", id=number)))
        last.addnext(make(comment, "commentRangeEnd", id=number))

    def _comment(self, reason: str) -> Element:
        comment = self._signer.make(self._root, "comment")
        comment.set(qualified(comment, "initials"), _INITIALS)
        self._root.append(comment)
        comment.append(make(comment, "p"))
        comment[0].extend([run_of(make(comment, "annotationRef")), text_run(comment, reason)])
        return comment

    def _start_of_body(self) -> Element:
        """Return a new, empty run at the start of the first paragraph."""
        document = self._document
        run = make(document, "r")
        paragraph = next(document.iter(qualified(document, "p")), None)
        if paragraph is None:
            document[-1].insert(0, paragraph := make(document, "p"))
        paragraph.insert(int(child(paragraph, "pPr") is not None), run)
        return run


def _outside_controls(element: Element) -> Element:
    """A control for plain text can hold no comment, and someone's insertion is not ours to fill."""
    for outer in element.iterancestors():
        if kind(outer) == "p":
            break
        if kind(outer) in ("ins", "moveTo") or child(outer, "sdtPr", "text") is not None:
            element = outer
    return element

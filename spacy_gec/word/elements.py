"""WordprocessingML's elements by their short names, in its transitional and strict forms alike."""

from functools import lru_cache
from typing import Any, TypeAlias

from lxml import etree

Element: TypeAlias = etree._Element

_PREFIXES = {
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main": "",
    "http://purl.oclc.org/ooxml/wordprocessingml/main": "",
    "http://schemas.openxmlformats.org/markup-compatibility/2006": "mc:",
}
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


def kind(element: Element | None) -> str:
    """Return "p" for a paragraph, "mc:Choice", or "other:t" for another vocabulary's "t"."""
    return "" if element is None else _kind(element.tag)


@lru_cache(maxsize=1024)
def _kind(tag: Any) -> str:
    if not isinstance(tag, str):  # An XML comment or a processing instruction.
        return ""
    namespace, _, name = tag[1:].rpartition("}")
    return _PREFIXES.get(namespace, "other:") + name


def qualified(like: Element, name: str) -> str:
    return like.tag[: like.tag.find("}") + 1] + name


def child(element: Element | None, *path: str) -> Element | None:
    for name in path:
        if element is None:
            break
        element = next(element.iterchildren(qualified(element, name)), None)
    return element


def attribute(element: Element | None, name: str = "val") -> str:
    return "" if element is None else element.get(qualified(element, name), "")


def is_on(switch: Element | None) -> bool:
    return switch is not None and attribute(switch) not in ("0", "false", "off")


def parent(element: Element) -> Element:
    found = element.getparent()
    assert found is not None
    return found


def make(like: Element, name: str, **attributes: str) -> Element:
    """Return a new element in the namespace of `like`."""
    values = {qualified(like, key): value for key, value in attributes.items()}
    return like.makeelement(qualified(like, name), values)


def set_text(node: Element, text: str) -> None:
    node.text = text
    node.set(_SPACE, "preserve")


def run_of(node: Element) -> Element:
    """Return a new run that holds `node`."""
    run = make(node, "r")
    run.append(node)
    return run


def text_run(like: Element, text: str) -> Element:
    node = make(like, "t")
    set_text(node, text)
    return run_of(node)


def all_text(element: Element) -> str:
    return "".join(node.text or "" for node in element.iter("{*}t"))

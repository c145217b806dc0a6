"""What each format's reference reader makes of documents, without their prose.

Each function gives, for each text, its structure with all code and links, and its warnings.
"""

import json
import re
import shutil
import subprocess
from collections import Counter
from urllib.parse import unquote

import pytest
from markdown_it import MarkdownIt

CODE = {"pre", "code", "kbd", "samp", "script", "style", "textarea", "svg"}
FRONT_MATTER = re.compile(r"\A(---|\+\+\+)\n.*?\n\1\n", re.DOTALL)
# A link that docutils cannot resolve is kept as its source, words and all.
LINK_TEXT = re.compile(r"`[^`<>]+(?=<[^<>]+>`_*$)")
ASCIIDOCTOR = """
require "asciidoctor"
require "json"
$VERBOSE = true
puts JSON.generate(JSON.parse(STDIN.read).map { |text|
  Asciidoctor::LoggerManager.logger = log = Asciidoctor::MemoryLogger.new
  # It fails on some tables whose rows do not add up.
  page = Asciidoctor.convert(text, attributes: "experimental showtitle") rescue "<hr>"
  [page, log.messages.map { |m| m[:message].is_a?(Hash) ? m[:message][:text] : m[:message] }]
})
"""


def unix(text):
    return re.sub("\r\n?", "\n", text.removeprefix("\ufeff"))


def slug(title):
    return re.sub(r"[^\w -]", "", title.strip().lower()).replace(" ", "-")


def page_structure(page, makes_anchors=False):
    """A link within the page counts as the number of the element that it leads to."""
    html5lib = pytest.importorskip("html5lib")
    parser = html5lib.HTMLParser(namespaceHTMLElements=False)
    elements, anchors, structure = list(parser.parse(page).iter()), {}, []
    for number, element in enumerate(elements):
        name, text = str(element.tag).rpartition("}")[2], "".join(element.itertext())
        attributes = {key: value for key, value in element.items() if key != "alt"}
        if re.fullmatch(r"h\d", name) and makes_anchors:
            anchors.setdefault(attributes.pop("id", None) or slug(text), number)
        anchors.setdefault(element.get("id"), number)
        is_verse = attributes.get("class") == "content"
        is_code = (name in CODE and not is_verse) or callable(element.tag)
        structure.append([name, len(element), attributes, text if is_code else None])
    for _, _, attributes, _ in structure:
        if attributes.get("href", "").startswith("#"):
            attributes["href"] = anchors.get(unquote(attributes["href"][1:]), attributes["href"])
    return structure, Counter(error[1] for error in parser.errors)


def html(texts):
    return [page_structure(text) for text in texts]


def markdown(texts):
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    # CommonMark has no front matter, and an admonition's body is indented as an item's is.
    texts = [FRONT_MATTER.sub("", unix(text)).replace("!!! ", "*   ") for text in texts]
    return [page_structure(parser.render(text), makes_anchors=True) for text in texts]


def asciidoc(texts):
    if not shutil.which("asciidoctor"):
        pytest.skip("needs asciidoctor")
    given = json.dumps([unix(text) for text in texts]).encode()
    done = subprocess.run(["ruby", "-e", ASCIIDOCTOR], input=given, capture_output=True)
    assert not done.returncode, done.stderr.decode()
    return [
        (page_structure(page, makes_anchors=True)[0], Counter(messages))
        for page, messages in json.loads(done.stdout)
    ]


def rst(texts):
    return [rst_structure(unix(text)) for text in texts]


def rst_structure(text):
    core, nodes = pytest.importorskip("docutils.core"), pytest.importorskip("docutils.nodes")
    settings = {"report_level": 5, "halt_level": 5, "syntax_highlight": "none"}
    settings |= {"file_insertion_enabled": False, "_disable_config": True}
    tree = core.publish_doctree(text, settings_overrides=settings)
    messages = Counter(
        re.sub(r"\d+", "", message[0].astext().splitlines()[0])
        for message in [*tree.parse_messages, *tree.transform_messages]
        if message["level"] > 1
    )
    for message in list(tree.findall(nodes.system_message)):
        message.parent.remove(message)
    elements = list(tree.findall(nodes.Element))
    anchors = {name: number for number, element in enumerate(elements) for name in element["ids"]}
    code = nodes.FixedTextElement, nodes.literal, nodes.math, nodes.problematic, nodes.field_name
    structure = [
        (
            element.tagname,
            sum(isinstance(child, nodes.Element) for child in element.children),
            [element.get(key) for key in ("refuri", "uri", "morecols", "morerows", "classes")],
            anchors.get(element.get("refid")),
            LINK_TEXT.sub("", element.astext()) if isinstance(element, code) else None,
        )
        for element in elements
    ]
    return structure, messages


READERS = {"html": html, "markdown": markdown, "asciidoc": asciidoc, "rst": rst}

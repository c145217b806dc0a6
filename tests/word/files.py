"""Builds Word files, and accepts or rejects their changes, with none of the package's code."""

import io
import zipfile
from xml.sax.saxutils import escape

from lxml import etree

MAIN = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
PACKAGE = "http://schemas.openxmlformats.org/package/2006"
W = f"{{{MAIN}}}"
NAMESPACES = (
    f'xmlns:w="{MAIN}" xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    'xmlns:v="urn:schemas-microsoft-com:vml" '
    'xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing"'
)
ANN = 'w:author="Ann" w:date="2020-01-01T00:00:00Z"'
OURS = "[@w:author='spacy-gec']"
_ROOTS = {"header": "hdr", "footer": "ftr"}


def r(text, properties=""):
    return run(f'<w:t xml:space="preserve">{escape(text)}</w:t>', properties)


def run(content, properties=""):
    return f"<w:r>{properties and f'<w:rPr>{properties}</w:rPr>'}{content}</w:r>"


def p(*content, properties=""):
    runs = "".join(item if item.startswith("<") else r(item) for item in content)
    return f"<w:p>{properties and f'<w:pPr>{properties}</w:pPr>'}{runs}</w:p>"


def link(content):
    return f'<w:hyperlink w:anchor="top">{content}</w:hyperlink>'


def sign(which):
    return run(f'<w:fldChar w:fldCharType="{which}"/>')


def field(code, result):
    code = run(f"<w:instrText>{code}</w:instrText>")
    return sign("begin") + code + sign("separate") + result + sign("end")


def control(content, properties=""):
    return f"<w:sdt><w:sdtPr>{properties}</w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>"


def inserted(content, id=90):
    return f'<w:ins w:id="{id}" {ANN}>{content}</w:ins>'


def deleted(text, id=91):
    return f'<w:del w:id="{id}" {ANN}>{run(f"<w:delText>{text}</w:delText>")}</w:del>'


def table(*cells):
    return f"<w:tbl><w:tr>{''.join(f'<w:tc>{cell}</w:tc>' for cell in cells)}</w:tr></w:tbl>"


def text_box(content):
    inner = f"<w:txbxContent>{content}</w:txbxContent>"
    return run(
        f'<mc:AlternateContent><mc:Choice Requires="wp"><w:drawing>{inner}</w:drawing></mc:Choice>'
        f"<mc:Fallback><w:pict><v:textbox>{inner}</v:textbox></w:pict></mc:Fallback>"
        "</mc:AlternateContent>"
    )


def style(id, name, content=""):
    return f'<w:style w:styleId="{id}"><w:name w:val="{name}"/>{content}</w:style>'


def docx(*body, **others):
    """`others` are the contents of further parts, by their kind."""
    contents = {"document": f"<w:body>{''.join(body)}</w:body>"} | others
    parts = {
        f"word/{name}.xml": f"<w:{root} {NAMESPACES}>{content}</w:{root}>"
        for name, content in contents.items()
        for root in [_ROOTS.get(name, name)]
    }
    types = "".join(
        f'<Override PartName="/word/{name}.xml" ContentType="application/vnd.openxmlformats-'
        f'officedocument.wordprocessingml.{name.replace("document", "document.main")}+xml"/>'
        for name in contents
    )
    parts["[Content_Types].xml"] = (
        f'<Types xmlns="{PACKAGE}/content-types"><Default Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>'
    )
    parts["_rels/.rels"] = relations({"officeDocument": "word/document.xml"})
    if others:
        parts["word/_rels/document.xml.rels"] = relations({name: f"{name}.xml" for name in others})
    return pack(parts)


def relations(targets):
    links = "".join(
        f'<Relationship Id="rId{i}" Type="{RELATIONS}/{name}" Target="{target}"/>'
        for i, (name, target) in enumerate(targets.items(), 1)
    )
    return f'<Relationships xmlns="{PACKAGE}/relationships">{links}</Relationships>'


def pack(parts, method=zipfile.ZIP_DEFLATED):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", method) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return output.getvalue()


def unpack(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def find(root, path):
    return root.xpath(path, namespaces={"w": MAIN})


def part(data, name="document"):
    return etree.fromstring(unpack(data)[f"word/{name}.xml"])


def reasons(data):
    return [find(comment, "string()") for comment in find(part(data, "comments"), f"*{OURS}")]


def settle(data, accept):
    """Accept or reject our changes and delete our comments, as a writer would."""
    parts = unpack(data)
    comments = part(data, "comments") if "word/comments.xml" in parts else etree.Element("none")
    ours = set(find(comments, f"*{OURS}/@w:id"))
    stays, goes = ("ins", "del") if accept else ("del", "ins")
    for name, root in _word_parts(parts):
        marks = find(root, "//w:commentRangeStart|//w:commentRangeEnd|//w:commentReference")
        marks = [mark for mark in marks if mark.get(f"{W}id") in ours]
        for element in marks + find(root, f"//w:{goes}{OURS}|//w:comment{OURS}"):
            element.getparent().remove(element)
        for change in find(root, f"//w:{stays}{OURS}"):
            for text in change.iter(f"{W}delText"):
                text.tag = f"{W}t"
            change.tag = "settled"
        etree.strip_tags(root, "settled")
        parts[name] = etree.tostring(root)
    return pack(parts)


def content(data):
    """Return all that the parts hold, in a form that does not show where runs are divided."""
    roots = dict(_word_parts(unpack(data)))
    comments = [id for root in roots.values() for id in find(root, "w:comment/@w:id")]
    found = {name: list(_flatten(root, comments)) for name, root in roots.items()}
    return {name: items for name, items in found.items() if len(items) > 2}


def check_is_valid(data):
    """The rules that Word enforces on changes and comments."""
    roots = dict(_word_parts(unpack(data)))
    everything = etree.Element("all")
    everything.extend(roots.values())
    ids = find(everything, "//*[@w:author]/@w:id")
    assert all(ids.count(own) == 1 for own in find(everything, f"//*{OURS}/@w:id"))
    changes_of_format = find(everything, "//w:rPrChange/@w:id")
    assert len(set(changes_of_format)) == len(changes_of_format)
    assert not find(everything, "//w:del//w:t|//w:r/w:r|//w:r/w:ins|//w:r/w:del|//w:r/w:rPr[2]")
    assert not find(everything, "//w:rPr[parent::w:r and preceding-sibling::*]")
    assert not find(everything, f"//*{OURS}[parent::w:ins or parent::w:del or parent::w:moveTo]")
    marks = find(everything, "//w:commentRangeStart|//w:commentRangeEnd|//w:commentReference")
    for own in find(everything, f"//w:comment{OURS}/@w:id"):
        its = [mark for mark in marks if mark.get(f"{W}id") == own]
        names = [etree.QName(mark).localname for mark in its]
        assert names == ["commentRangeStart", "commentRangeEnd", "commentReference"]
        assert find(its[2], "ancestor::w:body") and not find(its[2], "ancestor::w:txbxContent")


def _word_parts(parts):
    for name, data in parts.items():
        if name.endswith(".xml") and (root := etree.fromstring(data)).tag.startswith(W):
            yield name, root


def _flatten(element, comments):
    if element.tag == f"{W}r":
        look = [
            item
            for properties in element.iterchildren(f"{W}rPr")
            for item in _flatten(properties, comments)
        ]
        for node in element:
            if node.tag == f"{W}t":
                yield from ((letter, look) for letter in node.text or "")
            elif node.tag != f"{W}rPr":
                yield list(_flatten(node, comments)), look
        return
    attributes = dict(element.attrib)
    if element.tag == f"{W}rPrChange":
        del attributes[f"{W}id"]
    elif element.tag.startswith(f"{W}comment") and f"{W}id" in attributes:
        attributes[f"{W}id"] = comments.index(attributes[f"{W}id"])
    yield element.tag, attributes, (element.text or "").strip()
    for inner in element:
        yield from _flatten(inner, comments)
    yield "end"

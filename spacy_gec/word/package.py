"""A Word file's parts. Saving through python-docx would write every one of them anew, and drop
those that nothing points to, so here a part keeps its bytes unless it is changed.
"""

import io
import zipfile
import zlib
from copy import copy
from itertools import count
from urllib.parse import unquote

from docx.opc.constants import CONTENT_TYPE
from docx.opc.oxml import CT_Override, CT_Relationship, CT_Relationships
from docx.opc.packuri import CONTENT_TYPES_URI, PACKAGE_URI, PackURI
from lxml import etree

from ..core.text_files import TooLargeError, read_bytes
from .elements import Element, kind

_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")
_ENCRYPTED_STREAM = "EncryptedPackage".encode("utf-16-le")
_ENCRYPTED_FLAG = 1
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OverflowError)
_ENCRYPTED = "is encrypted. Save a copy without the password, and correct that."


class Package:
    def __init__(self, data: bytes, name: str, limit: int) -> None:
        self._name = name
        # The names of parts are not case-sensitive.
        self._entries = {
            _key(info.filename): (info, part) for info, part in self._unzip(data, limit)
        }
        self._trees: dict[str, Element] = {}
        self._changed: set[str] = set()
        main = self._relations(PACKAGE_URI, "officeDocument")
        if not main:
            raise ValueError(f"{name} is a zip file with no Word document in it. Save it as .docx.")
        self._main_relation, self.main = main[0]
        if kind(self.tree(self.main)) != "document":
            raise ValueError(f"{name} is an Office file, but not a Word document.")
        self.tree(CONTENT_TYPES_URI)

    @property
    def is_signed(self) -> bool:
        return bool(self._relations(PACKAGE_URI, "digital-signature/origin"))

    def related(self, relation: str) -> list[PackURI]:
        """Return the document's parts of one kind, such as "header"."""
        return list(dict.fromkeys(uri for _, uri in self._relations(self.main, relation)))

    def tree(self, uri: str) -> Element:
        key = _key(uri)
        if key not in self._trees:
            if key not in self._entries:
                raise self._damaged(f"its part {key!r} is missing")
            parser = etree.XMLParser(resolve_entities=False, no_network=True)
            try:
                root = etree.fromstring(self._entries[key][1], parser)
            except etree.XMLSyntaxError as error:
                raise self._damaged(f"its part {key!r} is not XML: {error.msg}") from None
            if root.getroottree().docinfo.internalDTD is not None:
                raise self._damaged(f"its part {key!r} has a DTD, which the format forbids")
            self._trees[key] = root
        return self._trees[key]

    def edit(self, uri: str) -> Element:
        """Return a part's tree, to be saved as it then stands."""
        self._changed.add(_key(uri))
        return self.tree(uri)

    def add_comments(self, root: Element) -> None:
        folder, links_uri = self.main.baseURI, self.main.rels_uri
        uris = (PackURI.from_rel_ref(folder, f"comments{i or ''}.xml") for i in count())
        uri = next(uri for uri in uris if _key(uri) not in self._entries)
        self._add(uri, root)
        if _key(links_uri) not in self._entries:
            self._add(links_uri, CT_Relationships.new())
            self._declare(links_uri, CONTENT_TYPE.OPC_RELATIONSHIPS)
        links = self.edit(links_uri)
        taken = {link.get("Id") for link in links}
        free = next(f"rId{i}" for i in count(1) if f"rId{i}" not in taken)
        relation = self._main_relation.removesuffix("officeDocument") + "comments"
        links.append(CT_Relationship.new(free, relation, uri.relative_ref(folder)))
        self._declare(uri, CONTENT_TYPE.WML_COMMENTS)

    def to_bytes(self) -> bytes:
        output = io.BytesIO()
        with zipfile.ZipFile(output, "w") as archive:
            for key, (info, part) in self._entries.items():
                if key in self._changed:
                    tree = self._trees[key].getroottree()
                    part = etree.tostring(tree, encoding="UTF-8", standalone=True)
                archive.writestr(copy(info), part)
        return output.getvalue()

    def _add(self, uri: PackURI, root: Element) -> None:
        info = zipfile.ZipInfo(uri.membername)
        info.compress_type = zipfile.ZIP_DEFLATED
        self._entries[_key(uri)], self._trees[_key(uri)] = (info, b""), root
        self._changed.add(_key(uri))

    def _declare(self, uri: PackURI, content_type: str) -> None:
        types = self.edit(CONTENT_TYPES_URI)
        if all(_key(entry.get("PartName", "")) != _key(uri) for entry in types):
            types.append(CT_Override.new(uri, content_type))

    def _relations(self, source: PackURI, relation: str) -> list[tuple[str, PackURI]]:
        if _key(source.rels_uri) not in self._entries:
            return []
        return [
            (link.get("Type", ""), PackURI.from_rel_ref(source.baseURI, link.get("Target", "")))
            for link in self.tree(source.rels_uri).iterchildren("{*}Relationship")
            if link.get("Type", "").endswith(f"/{relation}")
            and link.get("TargetMode") != "External"
        ]

    def _unzip(self, data: bytes, limit: int) -> list[tuple[zipfile.ZipInfo, bytes]]:
        name = self._name
        if data.startswith(_COMPOUND_FILE):
            if _ENCRYPTED_STREAM in data:
                raise ValueError(f"{name} {_ENCRYPTED}")
            raise ValueError(
                f"{name} is encrypted, or in Word's old format. Save it as a plain .docx."
            )
        if not data.startswith(b"PK"):
            what = (
                "is not a Word file, or is damaged" if data else "is empty, so it is no Word file"
            )
            raise ValueError(f"{name} {what}. Open it in Word and save it as .docx.")
        try:
            archive = zipfile.ZipFile(io.BytesIO(data))
        except (*_ZIP_ERRORS, ValueError):
            raise self._damaged("its list of parts is missing or unreadable") from None
        with archive:
            self._check(archive.infolist(), limit)
            return [(info, self._unpack(archive, info)) for info in archive.infolist()]

    def _check(self, entries: list[zipfile.ZipInfo], limit: int) -> None:
        if any(info.flag_bits & _ENCRYPTED_FLAG for info in entries):
            raise ValueError(f"{self._name} {_ENCRYPTED}")
        if sum(info.file_size for info in entries) > limit:
            raise TooLargeError(
                f"{self._name} unpacks to more than {limit:,} bytes, which is the limit. "
                "Compress its pictures, or split it."
            )
        if any(info.compress_type not in _METHODS for info in entries):
            raise self._damaged("it is packed by a method that the format forbids")
        if len({_key(info.filename) for info in entries}) < len(entries):
            raise self._damaged("two of its parts have the same name")

    def _unpack(self, archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> bytes:
        try:
            # In blocks, since the stated size may be false.
            with archive.open(info) as part:
                return read_bytes(part, self._name, info.file_size)  # type: ignore[arg-type]
        except (*_ZIP_ERRORS, ValueError):
            raise self._damaged(f"its part {info.filename!r} does not unpack") from None

    def _damaged(self, cause: str) -> ValueError:
        return ValueError(f"{self._name} is damaged ({cause}). Open it in Word and save it again.")


def _key(name: str) -> str:
    return unquote(name).replace("\\", "/").lstrip("/").lower()

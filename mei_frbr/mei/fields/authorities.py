"""Authority ids, which MEI keeps in three attributes and people paste as one address."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...errors import EditError
from ...translation import tr
from ...xml.nodes import Element
from ...xml.transaction import Transaction
from ..versions import Version
from .attributes import require_fit
from .authority_files import FILES, file_named, split_name


class Authority(NamedTuple):
    name: str = ""
    base: str = ""
    code: str = ""

    @property
    def uri(self) -> str | None:
        """The record's address, if the parts give one. A whole vocabulary's is none."""
        return _uri(self)

    @property
    def known(self) -> "Authority | None":
        """In its usual spelling, if it is a record of an authority file that we know."""
        return _known(self)

    @property
    def wording(self) -> str:
        """What `read_authority` reads back."""
        if known := self.known:
            return f"{known.name} {known.code}"
        return self.uri or f"{self.name} {self.code}".strip() or self.base


_ADDRESS = re.compile(r"https?://\S+$", re.IGNORECASE)
_AS_WRITTEN = re.compile(r"https?://(?:[\w.]*rism\.\w+/|\S*/Special:EntityData/)\S+$")
"""Exports have always given these addresses as they stand, and people cite them."""
_ROLES = re.compile(r"https?://(?:id|www)\.loc\.gov/(?:vocabulary|marc|loc\.terms)/relators")
"""On a name, these say what someone did, and not who it is."""
_COLLECTIONS = re.compile(
    r"people|persons?|names?|agents?|authors?|composers?|places?|organi[sz]ations?|institutions?"
    r"|authorit(?:y|ies)|vocab(?:ulary|ularies)?|thesaurus|terms?|entit(?:y|ies)|resource|wiki|id"
)
_WHOLE_FILES = re.compile(
    r"id\.loc\.gov/(?:vocabulary|authorities)/[^/]+$|/(?:index|home|about|search)(?:\.\w+)?$"
    r"|//(?:[\w.]+\.)?(?:getty\.edu|dnb\.de|rism\.info)/\D*$"
)
_SPELLINGS = (("auth", "authority"), ("auth.uri", "authURI"), ("codedval", "dbkey"))
ATTRIBUTES = tuple(name for names in _SPELLINGS for name in names)
_ANY_SPELLING = frozenset(ATTRIBUTES)


def attribute_names(version: Version) -> tuple[str, str, str]:
    """For the authority's name, its address and the code."""
    if version >= Version.MEI_4:
        return "auth", "auth.uri", "codedval"
    return "authority", "authURI", "dbkey" if version is Version.MEI_2013 else "codedval"


def authority_of(element: Element) -> Authority | None:
    if _ANY_SPELLING.isdisjoint(element.keys()):
        return None
    parts = [(element.get(new) or element.get(old) or "").strip() for new, old in _SPELLINGS]
    return Authority(*parts) if any(parts) else None


def write_authority(
    tx: Transaction, element: Element, new: Authority | None, version: Version, label: str
) -> None:
    """None removes it. `label` names the field in a refusal."""
    old = authority_of(element)
    is_split = old and old.code and old.name and old.code not in old.base
    is_split = is_split and new and "/" not in new.code  # RISM's code begins with its kind.
    if new and old and is_split and new.code and new.name.lower() == old.name.lower():
        new = new._replace(name=old.name, base=old.base or new.base)  # The file's spelling stays.
    parts = dict(zip(attribute_names(version), new or (), strict=False))
    for name in ATTRIBUTES:
        if part := parts.get(name):
            require_fit(element, name, part, version, label)
        if part or element.get(name, "").strip():
            tx.set_attribute(element, name, part or None)


def read_authority(text: str, *, check: bool = True) -> Authority | None:
    """From an address, “GND 118587927”, “Q205139”, or a code of the project's own.

    With `check`, a code that cannot be one of the file that is named raises `EditError`.
    """
    text = text.strip()
    if not text:
        return None
    if found := _from_address(text):
        return found
    if _ADDRESS.match(text):
        return Authority(base=text)
    file, code = split_name(text)
    if file is None:
        name, code = re.fullmatch(r"(?:([^\W\d][\w-]*)[\s:]+)?(.*)", text, re.DOTALL).groups("")  # type: ignore[union-attr]
        return Authority(name, "", code) if " " in text else Authority(code=text)
    if found := _from_address(code):
        return found
    if (usual := file.code_in(code)) and (not check or file.is_right(usual)):
        return Authority(file.name, file.base, usual)
    if not check or (file.other_codes and re.fullmatch(file.other_codes, code)):
        return Authority(file.name, "", code)
    fault = tr("Its check digit is wrong.") if usual and file.has_check_digit else tr(file.hint)
    raise EditError(tr("“{text}” is no {name} id. {fault}", text=text, name=file.name, fault=fault))


@lru_cache(maxsize=4096)
def _uri(parts: Authority) -> str | None:
    name, base, code = parts
    if known := parts.known:
        whole = code or base
        return whole if _AS_WRITTEN.match(whole) else known.base + known.code
    if _ADDRESS.match(code):
        return code if _names_a_record(code, name) else None
    if not _ADDRESS.match(base) or _ROLES.match(base):
        return None
    if not code:
        return base if _names_a_record(base, name) else None
    if base.endswith(tuple(f"{mark}{code}{end}" for mark in "/#=:" for end in ("", "/"))):
        return base
    if (file := file_named(name)) and file.is_home_of(base):
        return None  # The code does not have that file's form.
    return base + ("" if base[-1] in "/#=:" else "/") + code


@lru_cache(maxsize=4096)
def _known(parts: Authority) -> Authority | None:
    name, base, code = parts
    for address in (code, base, base + code, f"{base}/{code}"):
        if found := _from_address(address):
            return found
    file = file_named(name)
    usual = file.code_in(code) if file else ""
    return Authority(file.name, file.base, usual) if file and usual else None


def _from_address(text: str) -> Authority | None:
    found = ((file, file.code_at(text)) for file in FILES)
    return next((Authority(file.name, file.base, code) for file, code in found if code), None)


def _names_a_record(address: str, name: str) -> bool:
    """MEI allows a record's address or its vocabulary's here, so only the shape tells."""
    _, *steps = re.split("[/#]", address.partition("//")[2])
    if not steps or address[-1] in "/#=" or _ROLES.match(address) or _WHOLE_FILES.search(address):
        return False
    last = re.sub(r"\.[a-z]+$", "", steps[-1])
    if last.lower() == name.lower() or _COLLECTIONS.fullmatch(last):
        return False
    if any(file.is_home_of(address) for file in FILES):
        return any(map(str.isdigit, "".join(steps))) or "sigla" in steps[:-1]
    is_plain_word = last.isalpha() and last.islower()
    return not (name and is_plain_word) or any(map(_COLLECTIONS.fullmatch, steps[-2:-1]))

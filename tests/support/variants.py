"""One MEI text as people and their editors save it."""

import codecs
import re
import unicodedata
from itertools import cycle


def _declared(text, encoding):
    return text.replace('encoding="UTF-8"', f'encoding="{encoding}"', 1)


def _legacy(name, codec=None):
    return lambda text: _declared(text, name).encode(codec or name, "xmlcharrefreplace")


def _wide(codec, mark, name="UTF-16"):
    return lambda text: mark + _declared(text, name).encode(codec)


def _mixed_line_ends(text):
    ends = cycle(["\r\n", "\n", "\r\n"])
    return re.sub("\n", lambda _: next(ends), text).encode()


def _prefixed(text):
    return re.sub(r"<(/?)(?=\w)", r"<\1mei:", text).replace("xmlns=", "xmlns:mei=").encode()


def _with_entities(text):
    doctype = '<!DOCTYPE mei [\n<!-- ] > -->\n<!ENTITY er "er">\n<!ENTITY unpub "<unpub/>">\n]>'
    head, root, rest = text.partition("<mei ")
    rest = re.sub(r"(<title[^>]*>[^<&]*?)er", r"\1&er;", rest).replace("<unpub/>", "&unpub;")
    return (head + doctype.replace("\n", " ") + root + rest).encode()


VARIANTS = {
    "clean": str.encode,
    "bom": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16-le": _wide("utf-16-le", codecs.BOM_UTF16_LE),
    "utf-16-be": _wide("utf-16-be", codecs.BOM_UTF16_BE),
    "utf-16-no-bom": _wide("utf-16-le", b""),
    "utf-32": _wide("utf-32-le", codecs.BOM_UTF32_LE, "UTF-32"),
    "latin-1": _legacy("ISO-8859-1"),
    "windows-1252": _legacy("windows-1252"),
    "ascii": _legacy("US-ASCII"),
    "shift-jis": _legacy("Shift_JIS"),
    "gb18030": _legacy("GB18030"),
    "iso-2022-jp": _legacy("ISO-2022-JP"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "mixed-line-ends": _mixed_line_ends,
    "tabs": lambda text: re.sub(r"(?m)^(  )+", lambda m: "\t" * (len(m[0]) // 2), text).encode(),
    "one-line": lambda text: re.sub(r">\s*\n\s*<", "><", text).encode(),
    "no-declaration": lambda text: re.sub(r"^<\?xml .*?\?>", "", text).encode(),
    "single-quotes": lambda text: re.sub(r'''="([^"']*)"''', r"='\1'", text).encode(),
    "prefix": _prefixed,
    "entities": _with_entities,
    "cdata": lambda text: re.sub(r">([^<&]+)</title>", r"><![CDATA[\1]]></title>", text).encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
}

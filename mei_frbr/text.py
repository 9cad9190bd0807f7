"""Plain text: folding it for a search, sorting it, making slugs of it, and counting in words."""

import re
import unicodedata

from .translation import tr

# Unicode gives these no decomposition. The site's script is given this table and the next.
PLAIN = (
    {"ø": "o", "æ": "ae", "œ": "oe", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ħ": "h", "ı": "i"}
    | dict.fromkeys("‘’‚ʼ´", "'")
    | dict.fromkeys("“”„«»", '"')
    | dict.fromkeys("‐‑‒–—−", "-")
    | {"♯": "#", "\xad": "", "\u200b": ""}
)
SPELLED_OUT = {"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"}
_SPELLED_OUT = str.maketrans(SPELLED_OUT)
_FOR_SLUGS = _SPELLED_OUT | str.maketrans(
    {"æ": "ae", "œ": "oe", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "'": "", "’": ""}
)
_LONGEST_SLUG = 40
_WORD_CHARACTER = re.compile(r"\w")

NaturalKey = tuple[str | int, ...]


class _Folds(dict[int, str]):
    def __missing__(self, code: int) -> str:
        character = chr(code)
        letters = PLAIN.get(character, unicodedata.normalize("NFKD", character).casefold())
        folded = self[code] = "".join(
            PLAIN.get(each, each) for each in letters if not unicodedata.combining(each)
        )
        return folded


_FOLDS = _Folds()


def fold(text: str) -> str:
    """Without case, accents or typographic punctuation, as a search compares it.

    It works character by character, so that a place in the result leads back to one in `text`.
    """
    return text.translate(_FOLDS)


def spellings(text: str) -> str:
    """Every folded form that should find the text: “Walküre” is also typed “Walkuere”."""
    if text.isascii():
        return text.lower()
    plain = fold(text)
    spelled_out = fold(unicodedata.normalize("NFC", text).lower().translate(_SPELLED_OUT))
    return plain if spelled_out == plain else f"{plain}\n{spelled_out}"


def position_of(folded_word: str, text: str) -> int:
    """Where a folded word begins in an unfolded text; 0 if it is not there."""
    remaining = fold(text).find(folded_word)
    for position, character in enumerate(text):
        remaining -= len(_FOLDS[ord(character)])
        if remaining < 0:
            return position
    return 0


def natural_key(text: str) -> NaturalKey:
    """“CNW 9” before “CNW 10”. Words and numbers alternate, so any two keys compare."""
    pieces = re.split(r"([0-9]{1,30})", fold(text).lstrip("\"'[("))
    return tuple(int(piece) if n % 2 else piece.strip(" .") for n, piece in enumerate(pieces))


def slug(text: str) -> str:
    """Lower-case ASCII words joined by hyphens; empty if the text has none."""
    letters = unicodedata.normalize("NFC", text).casefold().translate(_FOR_SLUGS)
    plain = "".join(
        c for c in unicodedata.normalize("NFKD", letters) if not unicodedata.combining(c)
    )
    joined = "-".join(re.findall("[a-z0-9]+", plain))
    if len(joined) > _LONGEST_SLUG:
        joined = joined[: _LONGEST_SLUG + 1].rpartition("-")[0] or joined[:_LONGEST_SLUG]
    return joined


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """“1 file”, “1,499 notes”"""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def quoted(text: object) -> str:
    """In the quotation marks of the user's language."""
    return tr("“{text}”", text=text)


def has_words(text: str, words: str) -> bool:
    """Whether `words` occur in the text as whole words, whatever their case."""
    if words.casefold() not in text.casefold():
        return False
    before, found, after = text.partition(words) if words else ("", "", "")
    if found and not _WORD_CHARACTER.search(before[-1:] + after[:1]):
        return True  # Compiling a pattern takes a hundred times as long.
    return bool(re.search(rf"(?<!\w){re.escape(words)}(?!\w)", text, re.IGNORECASE))


def name_as_words(name: str) -> str:
    """“opusNumber” and “text_source” as “opus number” and “text source”. “BauWV” stays."""
    if not re.fullmatch(r"[a-z]+(?:[A-Z_][a-z]+)+", name):
        return name
    return re.sub(r"(?=[A-Z])|_", " ", name).lower()

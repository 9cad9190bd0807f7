"""Text reduced to what a search compares: no case, no accents, plain punctuation."""

import re
import unicodedata

# Unicode gives these no decomposition.
_PLAIN = (
    {"ø": "o", "æ": "ae", "œ": "oe", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ħ": "h", "ı": "i"}
    | dict.fromkeys("‘’‚ʼ´", "'")
    | dict.fromkeys("“”„«»", '"')
    | dict.fromkeys("‐‑‒–—−", "-")
    | {"♯": "#", "\xad": "", "\u200b": ""}
)
_SPELLED_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})


class _Folds(dict[int, str]):
    def __missing__(self, code: int) -> str:
        character = chr(code)
        letters = _PLAIN.get(character, unicodedata.normalize("NFKD", character).casefold())
        folded = self[code] = "".join(
            _PLAIN.get(each, each) for each in letters if not unicodedata.combining(each)
        )
        return folded


_FOLDS = _Folds()


def fold(text: str) -> str:
    """Character by character, so that a place in the result leads back to one in `text`."""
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


def natural_key(text: str) -> tuple[str | int, ...]:
    """“CNW 9” before “CNW 10”. Words and numbers alternate, so any two keys compare."""
    pieces = re.split(r"([0-9]{1,30})", fold(text).lstrip("\"'[("))
    return tuple(int(piece) if n % 2 else piece.strip(" .") for n, piece in enumerate(pieces))

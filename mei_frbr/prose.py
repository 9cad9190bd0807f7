"""Small helps for messages."""


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """“1 file”, “1,499 notes”"""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"

"""Seeded expressions, and a document for them, to hold evaluators against each other."""

import random

DOCUMENT = b"""<mei xmlns="http://www.music-encoding.org/ns/mei" xml:id="r"><head n="2">A b</head>
<work xml:id="w1" n="1" type="a b">
<title n="10" type="a">Saul<!-- c --> og <title n="2">David</title></title>
<title type="">1900</title>
<work xml:id="w2" n="2"><head type="b">b</head><title n="1"/><?pi x?></work>
<date n="3" type="#w1">2</date></work>
<work type="#w2 #w9"><date> a  b </date>tail</work></mei>"""

_NAMES = ("work", "title", "date", "mei:head", "head", "*", "mei:*", "*:title")
_AXES = (
    *[""] * 8,
    *("ancestor::", "ancestor-or-self::", "parent::", "self::", "descendant::", "child::"),
    *("following-sibling::", "preceding-sibling::", "descendant-or-self::"),
    *("following::", "preceding::"),
)
_FORMS = {
    "step": (
        *["{axis}{name}"] * 5,
        *("{axis}{name}[{test}]", "{axis}{name}[{test}]", "{axis}{name}[{place}]"),
        *("{axis}{name}[{test}][{place}]", "({name} | {name})", "({axis}{name})[{place}]"),
        *("..", ".", "{axis}node()", "text()", "{attribute}", "{attribute}[{test}]"),
    ),
    "nodes": (
        *("{step}", "{step}", "{step}/{step}", "{step}//{step}", "//{step}", "/*/{step}"),
        *("{attribute}", "{step}/{attribute}", "({nodes} | {nodes})", "({nodes})[{place}]"),
        *("({nodes} except {nodes})", "//{name}/{attribute}"),
    ),
    "text": (
        *("{word}", "{word}", "string({one})", "normalize-space({one})", "local-name({one})"),
        *("name()", "lower-case({text})", "substring({text}, 2)", "concat({one}, {text})"),
        *("substring-before({text}, {word})", "normalize-space()", "string-join({nodes}, '-')"),
    ),
    "one": (".", "@n", "@type", "({nodes})[1]"),
    "number": (
        "1",
        "2",
        "count({nodes})",
        "string-length({text})",
        "number({one})",
        "{number} + 1",
    ),
    "test": (
        *("{nodes}", "{nodes}", "not({test})", "{test} and {test}", "({test} or {test})"),
        *("{axis}{name}[{place}]/@n = 2", "{axis}{name}[@n][{place}]/@n != '1'"),
        *("{nodes} = {text}", "{nodes} != {text}", "{nodes} = {nodes}", "{one} eq {text}"),
        *("{number} {sign} {number}", "@n {sign} 2", "{nodes} {sign} {nodes}", "empty({nodes})"),
        *("contains({one}, {word})", "matches({text}, '^[a-c]|\\d$')", "{nodes} = ('a', '2')"),
        *("(if ({test}) then {test} else {test})", "{text} = //{name}/@type", "exists({nodes})"),
        "(every $t in tokenize({one}, '\\s+') satisfies substring($t, 2) = //work/@xml:id)",
        "(some $t in tokenize({one}) satisfies $t = {word})",
        "(some $n in {nodes} satisfies $n/@n = @n)",
        "count(tokenize({text}, ' ')) = 2",
    ),
    "place": ("1", "2", "last()", "position() > 1", "position() = last() - 1"),
    "attribute": ("@n", "@type", "@xml:id", "attribute::n", "@*"),
    "word": ("'a'", "'b'", "''", "'2'", "' '", '"it\'s"'),
    "sign": ("=", "!=", "<", ">="),
    "name": _NAMES,
    "axis": _AXES,
}
_SIMPLEST = {"step": "{name}", "nodes": "{name}", "text": "{word}", "test": "{attribute}"}


class _Filler(dict):
    def __init__(self, chance, depth):
        self._chance, self._depth = chance, depth

    def __missing__(self, kind):
        form = self._chance.choice(_FORMS[kind])
        if self._depth <= 0:
            form = _SIMPLEST.get(kind, form)
        return form.format_map(_Filler(self._chance, self._depth - 1))


def random_queries(count, seed=0):
    """Each selects nodes from the document."""
    chance = random.Random(seed)
    forms = ("//*[{test}]", "//{step}/{step}", "//{name}/({nodes})", "//@*[{test}]")
    return [chance.choice(forms).format_map(_Filler(chance, 3)) for _ in range(count)]

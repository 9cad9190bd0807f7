"""One work in several languages and formats, in which nothing that is first is the reference."""

from .catalogues import header, item, manifestation, work


def _version(id_, languages, relations=""):
    return f"""<expression xml:id="{id_}"><title/><langUsage>{languages}</langUsage>
        <componentList><expression xml:id="{id_}-aria"><title>Aria</title></expression>
        </componentList><relationList>{relations}</relationList></expression>"""


def _source(id_, version, link="", relations=""):
    return f"""<manifestation xml:id="{id_}"><titleStmt><title>{id_}</title></titleStmt>
        <notesStmt><annot type="links">{link}</annot></notesStmt><relationList>
        <relation rel="isEmbodimentOf" target="#{version}"/>{relations}</relationList>
        </manifestation>"""


_TRANSLATED = '<relation rel="isTranslationOf" target="#danish"/>'
_REPRODUCED = '<relation rel="isReproductionOf" target="#print"/>'

OPERA = header(
    work(
        "opera",
        members=_version("german", "<language>German</language>", _TRANSLATED)
        + _version("danish", '<language xml:id="da">dansk</language>')
        + _version("british", '<language codedval="en-GB"/>', _TRANSLATED)
        + _version("american", '<language codedval="en-US"/>', _TRANSLATED),
    ),
    _source("scan", "danish", '<ptr target="https://a.example/s.PDF#page=2"/>', _REPRODUCED)
    + _source("print", "danish", '<ptr target="https://a.example/record.html"/>')
    + _source("recording", "danish", '<ptr target="r" mimetype="audio/flac"/>')
    + manifestation("partitur", "isEmbodimentOf #german", members=item("copy")),
)

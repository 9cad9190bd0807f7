import pytest

from mei_frbr.mei.fields.authorities import Authority, read_authority

GND = Authority("GND", "https://d-nb.info/gnd/", "11863142X")
VIAF = Authority("VIAF", "https://viaf.org/viaf/", "197250")
WIKIDATA = Authority("Wikidata", "http://www.wikidata.org/entity/", "Q205139")


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("http://d-nb.info/gnd/11863142X", GND),
        ("https://lobid.org/gnd/11863142X.json", GND),
        ("gnd:11863142X", GND),
        ("https://viaf.org/en/viaf/197250/#Nielsen,_Carl", VIAF),
        ("VIAF 197250", VIAF),
        ("https://www.wikidata.org/wiki/Q205139?uselang=da", WIKIDATA),
        ("Q205139", WIKIDATA),
        ("https://example.org/people/7", Authority(base="https://example.org/people/7")),
        ("person-7", Authority(code="person-7")),
        ("BLB 7", Authority("BLB", "", "7")),
    ],
)
def test_it_is_split_and_its_wording_reads_back(text, parts):
    assert read_authority(text) == parts
    assert read_authority(parts.wording) == parts


@pytest.mark.parametrize(
    ("parts", "uri"),
    [
        (("GND", "http://d-nb.info/gnd", "11863142X"), "https://d-nb.info/gnd/11863142X"),
        (("", "http://viaf.org/viaf/197250", ""), "https://viaf.org/viaf/197250"),
        (("", "https://example.org/people", "7"), "https://example.org/people/7"),
        (("GND", "http://d-nb.info/gnd", ""), None),
        (("RISM", "http://www.rism.info/", ""), None),
        (("", "", "person-7"), None),
        (("", "javascript:alert(1)//", "7"), None),
    ],
)
def test_only_a_record_has_an_address(parts, uri):
    assert Authority(*parts).uri == uri

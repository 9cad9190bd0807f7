import pytest
from hypothesis import given
from hypothesis import strategies as st

from mei_frbr.mei.content_model import content_model
from mei_frbr.mei.fields.dates import DateRange, read_date
from mei_frbr.mei.versions import Version

EXACT = {
    "1913": "1913",
    "[1913]": "1913",
    "12.3.1901": "1901-03-12",
    "12. III. 1901": "1901-03-12",
    " 1898-02-03": "1898-02-03",
    "1913-05": "1913-05",
    "1901-03-??": "1901-03",
    "25/3/1901": "1901-03-25",
    "Jan. 1902": "1902-01",
    "3. März 1901": "1901-03-03",
    "1er août 1901": "1901-08-01",
    "March 3rd, 1901": "1901-03-03",
    "Summer 1890": "1890",
}
BOUNDS = {
    "1890-92": ("1890", "1892"),
    "1890–1902": ("1890", "1902"),
    "1899–01": ("1899", "1901"),
    "1901-05": ("1901", "1905"),
    "1890/1": ("1890", "1891"),
    "3/4/1901": ("1901-03-04", "1901-04-03"),
    "Between 1895 and 1896": ("1895", "1896"),
    "Between 1895 and c. 1898": ("1895", None),
    "Between 3 Jan. and 12 Feb. 1901": ("1901-01-03", "1901-02-12"),
    "3–5 June 1901": ("1901-06-03", "1901-06-05"),
    "June–Aug. 1901": ("1901-06", "1901-08"),
    "1890 or 1891": ("1890", "1891"),
    "from 1890 to 1892": ("1890", "1892"),
    "before 1900": (None, "1900"),
    "nach 1900": ("1900", None),
    "1900 or later": ("1900", None),
    "1890s": ("1890", "1899"),
    "mid 18th century": ("1700", "1800"),
}
UNCERTAIN = [
    *("c. 1890", "[c. 1890]", "ca. 1890-92", "ca. 1890–1892", "1913?", "1913 (?)", "1890-92?"),
    *("undated", "", "31.2.1901", "1913-13", "1892-90", "1901-03[?]-12", "Winter 1890", "0000"),
    *("12.3.01", "١٩١٣", "before c. 1900", "1890, revised 1901", "Jui 1901", "1902 or 1890"),
]


@pytest.mark.parametrize("wording", EXACT)
def test_a_plain_date_is_exact(wording):
    assert read_date(wording) == DateRange(EXACT[wording])


@pytest.mark.parametrize("wording", BOUNDS)
def test_a_span_or_a_choice_gives_bounds(wording):
    assert read_date(wording) == DateRange(None, *BOUNDS[wording])


@pytest.mark.parametrize("wording", UNCERTAIN)
def test_nothing_is_made_of_what_is_uncertain(wording):
    assert read_date(wording) == DateRange()


@given(st.lists(st.sampled_from([*"0129.-–/ ?", "1901", "00", "may", "before ", "th century"])))
def test_whatever_is_read_is_valid_mei(parts):
    attribute = content_model(Version.MEI_5_1).attribute("date", "isodate")
    assert all(attribute.accepts(each) for each in read_date("".join(parts)) if each)

"""Both of our evaluators, elementpath as repaired and the XPath 1.0 translation, against Saxon."""

from itertools import product

import pytest
from lxml import etree

from mei_frbr.checks.queries.rule_text import with_prefixes
from mei_frbr.mei.content_model import content_model
from mei_frbr.mei.names import MEI
from mei_frbr.mei.versions import Version
from mei_frbr.xpath import syntax
from mei_frbr.xpath.errors import XPathError
from mei_frbr.xpath.expression import NAMESPACES, PREFIXES, Expression
from mei_frbr.xpath.native import NativeRun, NotNativeError, Runtime
from mei_frbr.xpath.parser import Parser
from mei_frbr.xpath.terms import DOCUMENT as FROM_THE_DOCUMENT
from mei_frbr.xpath.terms import TermKind
from mei_frbr.xpath.translation import Translator
from mei_frbr.xpath.trees import Forest, string_of
from tests.support.random_xpath import (
    DOCUMENT,
    random_queries,
    random_text_expressions,
    random_xpath1_tests,
)
from tests.support.saxon import STOPPED, parsed, saxon_values
from tests.support.shared import PROJECT

ROOT = etree.fromstring(DOCUMENT)
CASE = PROJECT / "tests/cases/xpath-answers"

WRITTEN = r"""
//mei:head/@n, count(//*:head)
//title[@n < ../@n]/@n
//work//title/@n
//title[. = 'Saul og David']/@n
//@n/preceding::date, //@xml:id/following::head[1]
//@*[@n or preceding-sibling::*]
for $w in //work, $t in $w/title return concat($w/@n, $t/@n)
for $w in //work return ($w/title[1]/@n, name(.), count(*))
let $x := 1 return (let $x := 2 return $x) + $x
//title ! (position(), last())
sort(//@n, (), function($n) { number($n) })
distinct-values(//@n)
max(//@n), min(//@n), sum(//@n), avg(//work/@n)
//date/id(substring(@type, 2))/@n
//title/path()
//title/root()/*/name()
//title[. << (//date)[1]]/@n
//work[@n idiv 1 = 1]/@n
//title[@n eq 2]/@n
//title[@type > 1]
//work[contains(title, 'Saul')]/@n
//work[contains-token(@type, 'b')]/@n
//title[. castable as xs:gYear]
//title/substring(., @n)
serialize((//date)[1])
replace('Saul og David', '(\w+) og (\w+)', '$2 & $1')
'a,b' => tokenize(',') => string-join('-')
let $m := map { 'n': //work[1]/@n } return $m?n
(//work/[@n, count(title)])?*
//title ! upper-case#1(.)
//comment(), //processing-instruction(), (//work)[1]//text()
//work[title (: a comment :) = '1900']/@n
//title[matches(., 'saul', 'i')]/@n
(3, number('x'), 1) => sort(), [3, 1] => array:sort() => array:head()
sort(//title, (), string-length#1)/@n
analyze-string('x1ab2c', '((\d)a?)[bc]') ! (., *, .//*:group, .//@nr, count(..))
for-each(('a,b', 'c'), tokenize(?, ','))
-7 mod 2, -7 idiv 2, 1 div 3, 1e6, 1e-7, round(-2.5), format-number(1234.5, '#,##0.00')
matches('ab', '\bab')
matches('ab', '(?i)AB')
compare('a', 'B'), 1 div 3 > 0.3, 1.50, 1e3
""".strip().splitlines()


@pytest.fixture(scope="module")
def document():
    return parsed(ROOT)


def by_elementpath(source, root=ROOT, *, as_xpath1=False):
    forest = Forest()
    try:
        expression = Expression(source, Parser(NAMESPACES, as_xpath1=as_xpath1))
        return [expression.text_of(each) for each in expression.items(forest, forest.tree(root))]
    except XPathError:
        return STOPPED


def by_lxml(source, root=ROOT, *, as_xpath1=False):
    """None if it is left to elementpath."""
    runtime, parser = Runtime(), Parser(NAMESPACES, as_xpath1=as_xpath1)
    try:
        term = Translator(runtime).term(parser.parse(source), FROM_THE_DOCUMENT)
        if term.kind not in (TermKind.ELEMENTS, TermKind.ATTRIBUTES):
            return None
        found = runtime.compile(term.text)(NativeRun(root))
    except NotNativeError:
        return None
    return [each if isinstance(each, str) else string_of(each) for each in found]


@pytest.mark.parametrize("source", WRITTEN)
def test_a_written_expression_gives_what_saxon_gives(source, document):
    expected = saxon_values(source, document)
    assert by_elementpath(source) == expected
    assert by_lxml(source) in (None, expected)


def test_positions_count_in_the_direction_of_each_axis(document):
    axes = ("preceding", "following", "ancestor", "preceding-sibling", "descendant", "child")
    steps = (
        "{}::title[1]",
        "{}::title[2]",
        "{}::*[@n][last()]",
        "({}::title)[1]",
        "{}::work[@n][1]",
    )
    forms = ("//*[{}/@n = 2]", "//*[./{}/@n = '1']", "//*/{}", "//*[../{}/@n = 10]")
    for axis, step, form in product(axes, steps, forms):
        source = form.format(step.format(axis))
        expected = saxon_values(source, document)
        assert by_elementpath(source) == expected, source
        assert by_lxml(source) in (None, expected), source


def test_some_and_every_over_nodes_are_translated_and_names_of_nothing_are_empty(document):
    sources = ("//work", "/*/*/@n", "//none", "//title/node()")
    tests = (
        "$i/@n = '1'",
        "$i/local-name() eq 'work'",
        "$i/parent::work/name() ne 'head'",
        "$i/parent::work/local-name() = ('', 'title')",
        "$i/local-name() != ./parent::*/local-name()",
        "count($i/*)",
        "*/head or $i = '2'",
        "//title[@n = $i/@n]",
        "some $k in $i/* satisfies $k/@n = $i/@n",
    )
    translated = 0
    for word, nodes, test in product(("some", "every"), sources, tests):
        source, runtime = f"{word} $i in {nodes} satisfies {test}", Runtime()
        try:
            term = Translator(runtime).term(Parser(NAMESPACES).parse(source), FROM_THE_DOCUMENT)
            holds = runtime.compile(term.text)(NativeRun(ROOT))
        except NotNativeError:
            continue
        assert [str(holds).lower()] == saxon_values(source, document), source
        translated += 1
    assert translated >= 48


def test_random_expressions_give_what_saxon_gives(document):
    translated = finding = 0
    for source in random_queries(600):
        expected, native = saxon_values(source, document), by_lxml(source)
        assert by_elementpath(source) == expected, source
        assert native in (None, expected), source
        translated += native is not None
        finding += bool(expected) and expected != STOPPED
    assert translated > 200
    assert finding > 200


def test_each_line_of_the_case_gives_what_saxon_gives_or_is_refused_by_name():
    tree = etree.parse(CASE / "doc.xml")
    root, document = tree.getroot(), parsed(tree)
    for source in (CASE / "expressions.txt").read_text("utf-8").splitlines():
        if "collation/UCA" in source:
            with pytest.raises(XPathError, match=r"the collation \S+UCA\S+ is not available"):
                Expression(source, Parser(NAMESPACES))
            continue
        expected = saxon_values(source, document)
        assert by_elementpath(source, root) == expected, source
        assert by_lxml(source, root) in (None, expected), source


def test_random_regular_expressions_and_odd_spaces_give_what_saxon_gives(document):
    answered = 0
    for source in random_text_expressions(500):
        expected = saxon_values(source, document)
        assert by_elementpath(source) == expected, source
        answered += expected != STOPPED
    assert answered > 400


def test_xpath_1_gives_what_libxml2_gives():
    compared = 0
    for source in random_xpath1_tests(400):
        try:
            prefixed = with_prefixes(Expression(source, Parser(NAMESPACES)))
            found = ROOT.getroottree().xpath(prefixed, namespaces=PREFIXES)
        except etree.XPathError:
            continue
        expected = list(map(string_of, found))
        assert by_elementpath(source, as_xpath1=True) == expected, source
        assert by_lxml(source, as_xpath1=True) in (None, expected), source
        compared += 1
    assert compared > 200


def test_dates_are_written_as_saxon_writes_them_or_refused(document):
    forms = ("", "1", "01", "0001", "#1", "1o", "I", "i", "w", "Wwo", "N", "n", "Nn")
    moments = "xs:dateTime('1900-10-20T00:05:00'), xs:dateTime('0987-01-03T13:40:09')"
    answered = 0
    for part, form, width in product("YMDdFWHhPms", forms, ("", ",2", ",2-2", ",*-3")):
        source = f"({moments}) ! format-dateTime(., '[[[{part}{form}{width}]]]')"
        if (ours := by_elementpath(source)) != STOPPED:
            assert ours == saxon_values(source, document), source
            answered += 1
    assert answered > 200


def test_every_mei_element_can_be_named_with_and_without_the_prefix():
    parser = Parser(NAMESPACES)
    for name in {name for version in Version for name in content_model(version).element_names}:
        for source in (name, f"mei:{name}"):
            assert syntax.expanded_name(parser.parse(source)) == MEI + name


def test_years_before_the_common_era_are_counted_as_saxon_counts_them(document):
    days = ("-0044-03-15", "-0004-02-29", "-0001-12-31", "0000-02-29", "0001-01-01", "-0400-02-29")
    forms = (
        "year-from-date({0}), year-from-dateTime(xs:dateTime({0})), day-from-date({0})",
        "{0}, xs:gYear({0}), xs:gYearMonth({0}), xs:date(xs:dateTime({0}))",
        "xs:dateTime(xs:dateTime({0})), {0} lt xs:date('0000-06-01')",
        "timezone-from-date({0}), adjust-date-to-timezone({0}, xs:dayTimeDuration('-PT5H'))",
        "adjust-dateTime-to-timezone(xs:dateTime({0}), xs:dayTimeDuration('-PT5H'))",
        "dateTime({0}, xs:time('12:00:00')), xs:date('1900-01-01') - {0}",
        "format-date({0}, '[Y] [Y0001] [M] [D] [d] [F]')",
        "(1, -1, 12, 600, -600) ! ({0} + xs:yearMonthDuration('P1M') * .)",
        "(1, -1, 12, 600) ! (xs:dateTime({0}) - xs:yearMonthDuration('P1M') * .)",
        "xs:yearMonthDuration('P4Y') + {0}",
        "(1, -1, 400, -400) ! ({0} + xs:dayTimeDuration('P1D') * .)",
    )
    for day, zone, form in product(days, ("", "+02:00"), forms):
        source = form.format(f"xs:date('{day}{zone}')")
        assert by_elementpath(source) == saxon_values(source, document), source

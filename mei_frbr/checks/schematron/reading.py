"""Reading Schematron from a `.sch` file or from within a RELAX NG schema."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NoReturn

from ...translation import tr
from ...xml.nodes import Element, is_element, local_name
from ...xml.reading import parse, read_bytes
from ...xpath.expression import NAMESPACES, PREFIXES
from ...xpath.parser import Parser
from ..findings import Severity
from .checking import RuleSet
from .model import Check, Let, Message, Pattern, Rule, RuleExpression, RulesError
from .vocabulary import SCH, SEVERITIES, XPATH_1, XPATH_2_AND_LATER, unsupported

_PARAMETER = re.compile(r"\$([^\W\d][\w.-]*)")

Lets = dict[str, Let]


def project_rules(path: Path, data: bytes | None = None) -> RuleSet:
    """Every expression is parsed at once, so that a mistake shows even if no file reaches it."""
    root, _ = parse(path, read_bytes(path) if data is None else data)
    if root.tag != SCH + "schema":
        cause = tr(
            "this is not ISO Schematron: its root element is <{element}>, and must be "
            '<schema xmlns="{sch}">',
            element=local_name(root),
            sch=SCH[1:-1],
        )
        raise RulesError(path, cause, root.sourceline)
    reader = _Reader(path, [root], NAMESPACES, root.get("queryBinding"))
    rules = RuleSet(reader.patterns(root), reader.written, official=False)
    rules.compile()
    return rules


def embedded_rules(grammar: Element, path: Path) -> RuleSet:
    """The rules inside a RELAX NG schema. Names without a prefix are in no namespace."""
    tops = [each for each in grammar.iter(SCH + "*") if next(each.iterancestors(SCH + "*"), 0) == 0]
    reader = _Reader(path, tops, PREFIXES, None)
    return RuleSet(reader.patterns(None), reader.written, official=True)


class _Reader:
    def __init__(
        self, path: Path, tops: list[Element], namespaces: Mapping[str, str], binding: str | None
    ) -> None:
        self._path = path
        self._parameters: dict[str, str] = {}
        self.written: list[RuleExpression] = []
        if found := [each for top in tops for each in unsupported(top)]:
            others = "".join(
                "; " + tr("{what} (line {line})", what=what, line=each.sourceline)
                for each, what in found[1:10]
            )
            self._fail(
                found[0][0], tr("not supported: {found}{others}", found=found[0][1], others=others)
            )
        binding = (binding or "xslt3").lower()
        if binding not in (*XPATH_1, *XPATH_2_AND_LATER):
            self._fail(
                tops[0],
                tr(
                    'not supported: queryBinding="{binding}"; use "xslt2" or "xslt3"',
                    binding=binding,
                ),
            )
        self._tops = [
            each for top in tops for each in (top if top.tag == SCH + "schema" else [top])
        ]
        declared = {self._need(each, "prefix"): self._need(each, "uri") for each in self._all("ns")}
        self._parser = Parser({**namespaces, **declared}, as_xpath1=binding in XPATH_1)

    def patterns(self, schema: Element | None) -> list[Pattern]:
        lets = self._lets(list(self._all("let")), {})
        chosen = [each for each in self._all("pattern") if not _is_abstract(each)]
        if schema is not None and schema.get("defaultPhase", "#ALL") != "#ALL":
            phase = self._named("phase", schema.get("defaultPhase", ""), schema)
            lets = self._lets(phase.findall(SCH + "let"), lets)
            active = [
                self._named("pattern", self._need(each, "pattern"), each)
                for each in phase.iterchildren(SCH + "active")
            ]
            chosen = [each for each in chosen if each in active]
        loose = [[self._rule(each, lets)] for each in self._all("rule") if not _is_abstract(each)]
        return self._with_shared_variables(chosen, lets) + loose

    def _with_shared_variables(self, patterns: list[Element], outer: Lets) -> list[Pattern]:
        """A pattern sees another's variable, if nothing else has that name."""
        declared = Counter(
            each.get("name")
            for pattern in patterns
            for each in self._entered(pattern).iterchildren(SCH + "let")
        )
        shared: Lets = {}
        scopes = []
        for pattern in patterns:
            scopes.append(self._lets(self._entered(pattern).findall(SCH + "let"), shared | outer))
            shared |= {name: let for name, let in scopes[-1].items() if declared[name] == 1}
        return [
            self._rules(self._entered(pattern), shared | lets)
            for pattern, lets in zip(patterns, scopes, strict=True)
        ]

    def _entered(self, pattern: Element) -> Element:
        """The pattern that holds its contents. Its parameters hold until the next is entered."""
        self._parameters = {}
        if (name := pattern.get("is-a")) is None:
            return pattern
        self._parameters = {
            self._need(each, "name").strip(): self._need(each, "value")
            for each in pattern.iterchildren(SCH + "param")
        }
        if (own := next(pattern.iterchildren(SCH + "rule", SCH + "let"), None)) is not None:
            self._fail(own, tr("a pattern with `is-a` has parameters, and no `rule` or `let`"))
        return self._named("pattern", name, pattern)

    def _rules(self, pattern: Element, lets: Lets) -> Pattern:
        return [self._rule(e, lets) for e in pattern.findall(SCH + "rule") if not _is_abstract(e)]

    def _lets(self, elements: list[Element], outer: Lets, *, is_global: bool = True) -> Lets:
        first: dict[str, Element] = {}
        for each in elements:
            name = self._need(each, "name")
            if first.setdefault(name, each) is not each:
                line = first[name].sourceline
                self._fail(
                    each,
                    tr(
                        "`let` declares ${name} again; it is declared on line {line}",
                        name=name,
                        line=line,
                    ),
                )
            outer = {
                **outer,
                name: Let(name, self._written(each, "value", outer), outer, is_global),
            }
        return outer

    def _rule(self, element: Element, lets: Lets) -> Rule:
        rule = Rule(self._written(element, "context", lets), lets)
        contents = list(self._contents(element, ()))
        own = [each for each in contents if each.tag == SCH + "let"]
        lets = self._lets(own, lets, is_global=False)
        rule.checks = [self._check(each, element, lets) for each in contents if each not in own]
        return rule

    def _contents(self, rule: Element, within: tuple[Element, ...]) -> Iterator[Element]:
        for each in rule.iterchildren(*(SCH + n for n in ("let", "assert", "report", "extends"))):
            if each.tag != SCH + "extends":
                yield each
            elif (other := self._named("rule", self._need(each, "rule"), each)) in (*within, rule):
                self._fail(each, tr("this rule extends itself"))
            else:
                yield from self._contents(other, (*within, rule))

    def _check(self, element: Element, rule: Element, lets: Lets) -> Check:
        message = self._message(element, lets)
        for name in element.get("diagnostics", "").split():
            message += (" ", *self._message(self._named("diagnostic", name, element), lets))
        if address := element.get("see") or rule.get("see"):
            message += (" " + tr("See {it}", it=address),)
        roles = (each.get(name, "") for each in (element, rule) for name in ("severity", "role"))
        known = filter(None, (SEVERITIES.get(role.strip().lower()) for role in roles))
        pointing = next((each for each in (element, rule) if "subject" in each.attrib), None)
        return Check(
            self._written(element, "test", lets),
            element.tag == SCH + "report",
            message,
            next(known, Severity.ERROR),
            lets,
            None if pointing is None else self._written(pointing, "subject", lets),
        )

    def _message(self, element: Element, lets: Lets) -> Message:
        parts: list[str | RuleExpression] = [self._filled(element.text or "")]
        for child in element:
            if child.tag == SCH + "value-of":
                parts.append(self._written(child, "select", lets))
            elif child.tag == SCH + "name":
                source = self._filled(child.get("path", "name()"))
                parts.append(self._expression(source, child, "path", lets))
            elif is_element(child):
                parts += self._message(child, lets)
            parts.append(self._filled(child.tail or ""))
        return tuple(parts)

    def _written(self, element: Element, attribute: str, lets: Lets) -> RuleExpression:
        source = self._filled(self._need(element, attribute))
        return self._expression(source, element, attribute, lets)

    def _expression(
        self, source: str, element: Element, attribute: str, lets: Lets
    ) -> RuleExpression:
        written = RuleExpression(
            source, self._parser, lets, self._path, element.sourceline or 1, attribute
        )
        self.written.append(written)
        return written

    def _filled(self, text: str) -> str:
        """With the parameters of an abstract pattern put in."""
        if not self._parameters:
            return text
        return _PARAMETER.sub(lambda found: self._parameters.get(found[1], found[0]), text)

    def _all(self, name: str) -> Iterator[Element]:
        return (each for each in self._tops if each.tag == SCH + name)

    def _named(self, name: str, id_: str, asking: Element) -> Element:
        named = (each for top in self._tops for each in top.iter(SCH + name))
        found = next((each for each in named if each.get("id") == id_), None)
        if found is None:
            self._fail(asking, tr("there is no `{name}` with the id “{id}”", name=name, id=id_))
        return found

    def _need(self, element: Element, attribute: str) -> str:
        value = element.get(attribute)
        if value is None:
            self._fail(
                element,
                tr(
                    "`{element}` needs the attribute `{attribute}`",
                    element=local_name(element),
                    attribute=attribute,
                ),
            )
        return value

    def _fail(self, element: Element, cause: str) -> NoReturn:
        raise RulesError(self._path, cause, element.sourceline)


def _is_abstract(element: Element) -> bool:
    return element.get("abstract") == "true"

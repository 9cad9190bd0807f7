"""`Validator(settings, options).check(documents)` picks each file's schema and runs all checks."""

import os
import threading
from collections import defaultdict, deque
from collections.abc import Collection, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from enum import StrEnum
from itertools import islice, product, repeat
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakKeyDictionary

from ...frbr.catalogue import Catalogue
from ...frbr.settings import Settings
from ...mei.content_model import ContentModel, content_model
from ...mei.derivation import NotDerivableError, derive_table
from ...mei.document import Document
from ...mei.mentions import XINCLUDE
from ...mei.structure import MUSIC
from ...mei.versions import Version
from ...translation import keeping_language, tr
from ...xml.nodes import XML_ID, Element
from ..fault import Fault
from ..findings import Severity
from ..schematron.running import RuleWatcher
from .relaxng import Complaint, RelaxNg, as_fault, read_grammar
from .schemas import needs_any_start, official_schema, schema_folders
from .scope import elements_in_scope
from .structure import StructureCheck, Survey
from .trimming import UsedNames

if TYPE_CHECKING:
    from ..schematron.checking import RuleSet

_FILES_TO_A_THREAD = 150
"""Each thread compiles the schema for itself, which fewer files do not repay."""
_MOST_THREADS = 4
_FILES_TO_TRIM_FOR = 50
"""From so many on, a schema is trimmed to the names that they use."""
_FILES_OF_LEAD = 100
_UNWORDED = Complaint("", 0)
"""Of a trimmed schema. Where the words are needed, the whole schema is asked."""


class Method(StrEnum):
    BUILT_IN = "built-in"
    OFFICIAL = "official"
    CUSTOM = "custom"
    NO_HEADER = "no-header"


@dataclass(frozen=True)
class Options:
    """What is given here comes before the project's settings; `rules` are added to theirs."""

    schemas: Path | None = None
    schema: Path | None = None
    rules: tuple[Path, ...] = ()
    whole: bool = False
    schematron: bool = True


class Verdict(NamedTuple):
    document: Document
    method: Method
    faults: list[Fault]


class Validator:
    """Keeps what it has compiled, so one serves a whole run. A bad schema is a `FileError`."""

    def __init__(
        self, settings: Settings, options: Options, on_rule: RuleWatcher | None = None
    ) -> None:
        """`on_rule` is called before each of the project's own rules, which may never end."""
        self._on_rule = on_rule
        self.options = options
        self.whole = options.whole
        self.custom = options.schema or (None if options.schemas else settings.schema)
        self._folders = [] if self.custom else schema_folders(options.schemas, settings)
        self._idle: dict[tuple[Path, UsedNames], list[RelaxNg]] = defaultdict(list)
        self._lock = threading.Lock()
        self._structures: dict[tuple[Version, bool], StructureCheck | None] = {}
        self._complaints: WeakKeyDictionary[Document, tuple[int, Complaint | None]]
        self._complaints = WeakKeyDictionary()
        if self.custom:
            self._idle[self.custom, frozenset()].append(RelaxNg(self.custom, official=False))
        named = {path.resolve(): path for path in (*settings.rules, *options.rules)}
        self.rules = tuple(named.values())
        """The project's files of rules."""
        self._project_rules = list(map(_project_rules, self.rules))
        for each in self._project_rules:
            each.on_rule = on_rule
        self._embedded: dict[Path, list[RuleSet]] = {}

    @property
    def needs_catalogue(self) -> bool:
        """Whether a rule looks into other files, so that any edit can change any verdict."""
        rule_sets = (*self._project_rules, *self._embedded_rules(self.custom))
        return any(each.needs_catalogue for each in rule_sets)

    def check(
        self, documents: Sequence[Document], catalogue: Catalogue | None = None
    ) -> Iterator[Verdict]:
        """In order. Nothing may change the documents, or their catalogue, meanwhile."""
        schemas = [self.custom or official_schema(self._folders, each) for each in documents]
        surveys = {
            each: structure.survey(self._tree(each), whole=self.whole)
            for each, schema in zip(documents, schemas, strict=True)
            if schema and not self.custom and self._has_header(each)
            if (structure := self._structure(each))
        }
        is_trimmed = len(surveys) >= _FILES_TO_TRIM_FOR
        used = _used_names(surveys.values()) if is_trimmed else frozenset()
        for outdated in [each for each in self._idle if each[1] and each[1] != used]:
            del self._idle[outdated]
        spare = (os.cpu_count() or 1) - 1  # The other checks keep this thread as busy.
        threads = min(len(documents) // _FILES_TO_A_THREAD, spare, _MOST_THREADS)
        # libxml2 validates without the interpreter's lock, and so ahead of the other checks.
        pool = ThreadPoolExecutor(max(threads, 1))
        try:
            complaints = pool.map(
                keeping_language(self._kept_complaint), documents, schemas, repeat(used)
            )
            # The rules keep a lead, so that this thread does not idle while a schema compiles.
            by_rules = (
                self._rule_faults(each, schema, catalogue, surveys.get(each))
                for each, schema in zip(documents, schemas, strict=True)
            )
            waiting = deque(islice(by_rules, _FILES_OF_LEAD))
            for document, schema, complaint in zip(documents, schemas, complaints, strict=True):
                verdict = self._verdict(document, schema, complaint, surveys.get(document))
                verdict.faults.extend(waiting.popleft())
                yield verdict
                waiting += islice(by_rules, 1)
        finally:
            pool.shutdown(cancel_futures=True)

    def _rule_faults(
        self,
        document: Document,
        schema: Path | None,
        catalogue: Catalogue | None,
        survey: Survey | None,
    ) -> list[Fault]:
        if not self._has_header(document):
            return []
        if not (rule_sets := [*self._embedded_rules(schema), *self._project_rules]):
            return []
        from ..schematron.checking import rule_faults

        names = survey.names if survey else None
        return rule_faults(rule_sets, document, whole=self.whole, catalogue=catalogue, names=names)

    def _embedded_rules(self, schema: Path | None) -> "list[RuleSet]":
        if schema is None or not self.options.schematron:
            return []
        if schema not in self._embedded:
            from ..schematron.reading import embedded_rules

            self._embedded[schema] = [embedded_rules(read_grammar(schema), schema)]
            if self.custom:
                self._embedded[schema][0].compile()
                self._embedded[schema][0].on_rule = self._on_rule
        return self._embedded[schema]

    def _kept_complaint(
        self, document: Document, schema: Path | None, used: UsedNames
    ) -> Complaint | None:
        if schema is None or not self._has_header(document):
            return None
        # A rule that looks into other files has the whole catalogue checked after each edit.
        revision, complaint = self._complaints.get(document, (None, None))
        if revision != document.revision:
            complaint = self._complaint(document, schema, used)
            self._complaints[document] = (document.revision, complaint)
        return complaint

    def _complaint(
        self, document: Document, schema: Path, used: UsedNames = frozenset()
    ) -> Complaint | None:
        with self._lock:
            idle = self._idle[schema, used]
            compiled = idle.pop() if idle else None
        compiled = compiled or RelaxNg(schema, official=not self.custom, used=used)
        complaint = compiled.complaint(self._tree(document), whole=self.whole)
        idle.append(compiled)
        return _UNWORDED if complaint and used else complaint

    def _tree(self, document: Document) -> Element:
        """A project's own schema may look into the music even if that is not judged."""
        return document.root if self.whole or self.custom else document.outline

    def _has_header(self, document: Document) -> bool:
        return self.whole or document.outline.tag != MUSIC

    def _verdict(
        self,
        document: Document,
        schema: Path | None,
        complaint: Complaint | None,
        survey: Survey | None,
    ) -> Verdict:
        if not self._has_header(document):
            return Verdict(document, Method.NO_HEADER, [])
        method = Method.CUSTOM if self.custom else Method.OFFICIAL if schema else Method.BUILT_IN
        faults = self._grammar_faults(document, schema, complaint, survey)
        return Verdict(document, method, faults)

    def _grammar_faults(
        self,
        document: Document,
        schema: Path | None,
        complaint: Complaint | None,
        survey: Survey | None,
    ) -> list[Fault]:
        """libxml2 says whether a file is valid, and the content model says why not."""
        root, whole = self._tree(document), self.whole
        if schema and complaint is None:
            return survey.faults if survey else []
        structure = self._structure(document)
        faults = structure.faults(root, whole=whole, survey=survey) if structure else []
        if schema and complaint is _UNWORDED and not faults:
            complaint = self._complaint(document, schema)
        if faults or complaint is None:
            return faults
        if any(each.tag == XINCLUDE for each in elements_in_scope(root, whole=whole)):
            # No schema allows `xi:include`, so only a content model can pass the rest.
            message = tr("This schema cannot check a file that has an `xi:include`.")
            return [] if structure else [Fault("schema", root, message, Severity.WARNING)]
        position = islice(elements_in_scope(root, whole=whole), complaint.position, None)
        return [as_fault(complaint, next(position, root))]

    def _structure(self, document: Document) -> StructureCheck | None:
        version, any_start = key = (document.version, not self.custom and needs_any_start(document))
        if key not in self._structures:
            model = _derived(self.custom, version) if self.custom else content_model(version)
            self._structures[key] = StructureCheck(model, any_start=any_start) if model else None
        return self._structures[key]


def _used_names(surveys: Collection[Survey]) -> UsedNames:
    def local(name: object) -> str:
        return str(name).rpartition("}")[2]

    names = {MUSIC}.union(*(each.names for each in surveys))
    tags = {local(each) for each in names if not each.startswith("@")}
    attributes = set[tuple[object, str]]().union(*(each.attributes for each in surveys))
    return frozenset(
        [*product(tags, (None, local(XML_ID))), *((local(a), local(b)) for a, b in attributes)]
    )


def _project_rules(path: Path) -> "RuleSet":
    from ..schematron.reading import project_rules  # elementpath is slow to import.

    return project_rules(path)


def _derived(schema: Path, version: Version) -> ContentModel | None:
    try:
        model = ContentModel(version, derive_table(read_grammar(schema)))
    except (NotDerivableError, RecursionError):
        return None
    return model if model.element_names else None

"""The codes of the audit and of validation, each with its usual severity and what it means."""

from typing import NamedTuple

from .findings import Severity

ERROR, WARNING, NOTE = Severity.ERROR, Severity.WARNING, Severity.NOTE


class Code(NamedTuple):
    severity: Severity
    meaning: str


CODES = {
    "unreadable": Code(ERROR, "the file cannot be read"),
    "interrupted-save": Code(ERROR, "a save of several files was cut short"),
    "duplicate-id": Code(ERROR, "an id occurs twice in one file"),
    "invalid-id": Code(ERROR, "an id is no XML name"),
    "dangling-target": Code(ERROR, "a relation points at nothing"),
    "ambiguous-target": Code(ERROR, "a relation could mean several things"),
    "unknown-rel": Code(ERROR, "a relation's kind is absent or unknown"),
    "level-mismatch": Code(ERROR, "a relation joins levels that it cannot join"),
    "contradiction": Code(ERROR, "a relation is also said the other way round"),
    "self-relation": Code(ERROR, "an entity is related to itself"),
    "cycle": Code(ERROR, "parts or successors form a ring"),
    "component-level": Code(ERROR, "a component is of another level than its parent"),
    "conflicted-copy": Code(WARNING, "a file is a sync client’s or merge tool’s copy of another"),
    "missing-inverse": Code(WARNING, "a relation is stated on one side only"),
    "missing-target": Code(WARNING, "a relation has no target"),
    "non-entity-target": Code(WARNING, "a relation points at an element inside an entity"),
    "multiple-parents": Code(WARNING, "an expression has two works, or an item two manifestations"),
    "order-conflict": Code(WARNING, "a stated successor runs against the order of components"),
    "missing-field": Code(WARNING, "a field that the project requires is empty"),
    "unread-include": Code(WARNING, "an XInclude within an entity brings in what is not read"),
    "loose-target": Code(NOTE, "a target is found only by searching for its id"),
    "unusual-level": Code(NOTE, "FRBR uses this relation between other levels"),
    "duplicate-relation": Code(NOTE, "a relation is stated twice"),
    "redundant-relation": Code(NOTE, "a relation says what the nesting says"),
    "unidentified-expression": Code(NOTE, "nothing tells an expression from its sibling"),
    "unlinked-manifestation": Code(NOTE, "a manifestation embodies nothing"),
    "duplicate-number": Code(NOTE, "two works have the same catalogue number"),
    "numbering": Code(NOTE, "the numbers of parts run against their order"),
    "unknown-version": Code(NOTE, "the MEI version is read as the nearest known one"),
}

VALIDATION_CODES = {
    "unknown-element": Code(ERROR, "the version has no such element"),
    "misplaced-element": Code(ERROR, "an element is not allowed where it stands"),
    "element-order": Code(ERROR, "an element stands before or after the wrong one"),
    "repeated-element": Code(ERROR, "an element that is allowed once occurs again"),
    "missing-element": Code(ERROR, "a required element is absent"),
    "unexpected-text": Code(ERROR, "text stands where only elements may"),
    "unknown-attribute": Code(ERROR, "an element cannot have this attribute"),
    "missing-attribute": Code(ERROR, "a required attribute is absent"),
    "invalid-value": Code(ERROR, "an attribute’s value is not allowed"),
    "duplicate-id": CODES["duplicate-id"],
    "invalid-id": CODES["invalid-id"],
    "schema": Code(ERROR, "the RELAX NG schema objects for another reason"),
    "schematron": Code(ERROR, "a Schematron rule of the schema objects"),
    "project-rule": Code(ERROR, "one of the project’s own rules objects"),
    "rule-failed": Code(ERROR, "a rule cannot be evaluated at this place"),
}

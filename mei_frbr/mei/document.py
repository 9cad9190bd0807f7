"""An MEI file."""

from pathlib import Path

from ..errors import NotMeiError
from ..translation import tr
from ..xml.document import XmlDocument, document_of
from ..xml.likeness import Likeness
from ..xml.nodes import Element, local_name
from .deferred_scores import SCORE_RULES
from .names import MEI, MEI_NAMESPACE
from .same_record import is_same_record
from .versions import Detected, Version, detect_version, predates_2012


class Document(XmlDocument):
    """One MEI file, of any version since 2013 and with any MEI element as its root."""

    deferral = SCORE_RULES

    def __init__(
        self, path: Path, data: bytes, *, on_disk: bool = True, defer: bool = True
    ) -> None:
        super().__init__(path, data, on_disk=on_disk, defer=defer)
        self._detected: tuple[int, Detected] | None = None
        tag, name = str(self.outline.tag), local_name(self.outline)
        if not tag.startswith(MEI):
            where = (
                tr("the namespace {namespace}", namespace=tag[1:].partition("}")[0])
                if "}" in tag
                else tr("no namespace")
            )
            cause = tr(
                "this is not MEI: its root element is <{name}>, in {where}", name=name, where=where
            )
            if predates_2012(self.outline):
                cause = tr("this file is older than MEI 2012, and cannot be read")
            elif name.startswith("mei"):
                cause += tr('; MEI needs xmlns="{mei_namespace}"', mei_namespace=MEI_NAMESPACE)
            raise NotMeiError(path, cause, self.outline.sourceline)

    @property
    def detected(self) -> Detected:
        if self._detected is None or self._detected[0] != self.revision:
            self._detected = (self.revision, detect_version(self.outline))
        return self._detected[1]

    @property
    def version(self) -> Version:
        known = self._detected  # Asked for each entity, so spared a second call.
        return (known[1] if known and known[0] == self.revision else self.detected).version

    def _is_same_record(self, old: bytes, new: bytes, needed: Likeness) -> bool:
        return is_same_record(old, new, needed)


def document_at(element: Element) -> Document:
    """The file of an element that is known to be in one."""
    document = document_of(element)
    assert isinstance(document, Document)
    return document

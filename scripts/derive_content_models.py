"""Derive resources/content_models/*.json from a folder of official MEI schemas.

    python scripts/derive_content_models.py SCHEMAS

The tables keep names, order, repeats and value types, and none of the schemas' prose.
mei_frbr/mei/content_model.py describes their format.
"""

import argparse
import json
from pathlib import Path
from typing import Any

from lxml import etree

from mei_frbr.mei.derivation import derive_table
from mei_frbr.mei.versions import Version

TABLES = Path(__file__).resolve().parents[1] / "resources" / "content_models"


def as_text(table: dict[str, Any]) -> str:
    """JSON with one entry to a line, so that a change to a table can be reviewed."""

    def compact(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False, separators=(",", ":"))

    def section(value: Any) -> str:
        if isinstance(value, dict):
            lines = (f"{compact(key)}:{compact(entry)}" for key, entry in value.items())
            return "{\n" + ",\n".join(lines) + "\n}"
        if isinstance(value, list):
            return "[\n" + ",\n".join(map(compact, value)) + "\n]"
        return compact(value)

    return "{\n" + ",\n".join(f'"{key}":{section(value)}' for key, value in table.items()) + "\n}\n"


def derive(schemas: Path, version: Version) -> str:
    grammar = etree.parse(schemas / version.release / "mei-all.rng").getroot()
    return as_text(derive_table(grammar, version.release))


def main() -> None:
    parser = argparse.ArgumentParser(description="Derive the content-model tables.")
    parser.add_argument("schemas", type=Path, help="a folder holding <release>/mei-all.rng")
    schemas = parser.parse_args().schemas
    for version in Version:
        path = TABLES / f"{version.value}.json"
        path.write_text(derive(schemas, version), encoding="utf-8", newline="\n")
        print(f"{path.name}: {path.stat().st_size:,} bytes")


if __name__ == "__main__":
    main()

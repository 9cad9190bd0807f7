"""Try a built application in an empty folder, with no Python on the path and no network.

python scripts/application/smoke_check.py FOLDER    the folder that holds the two commands
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
KEPT_VARIABLES = ("DISPLAY", "XAUTHORITY", "SYSTEMROOT", "WINDIR")
USER_FOLDERS = ("HOME", "USERPROFILE", "TMPDIR", "TEMP", "MEI_FRBR_EDITOR_HOME")
INPUTS = {
    "Rhené.xml": """<record xmlns="http://www.loc.gov/MARC21/slim">
        <leader>00000ndm a2200000 u 4500</leader><controlfield tag="001">1</controlfield>
        <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Bolero</subfield></datafield>
        </record>""",
    "books.bib": r"@book{a, author={M{\"u}ller, A.}, title={Ravel}, year=1975}",
    "books.ris": "TY  - BOOK\nTI  - Ravel und seine Zeit\nER  - \n",
}
PAVANE = "samples/pavane.xml"
# Each command, the files that it makes ("" for its output), and what one of them must hold.
COMMANDS = [
    ("audit samples/ring-files --format html", "", b"<html"),
    (f"validate {PAVANE} --format json", "", b'"findings"'),
    (f"query count(//work)*4711 {PAVANE}", "", b"4711"),
    (f"query matches('a','\\p{{IsBasicLatin}}') {PAVANE}", "", b"true"),
    ("names samples --similar", "", b""),
    (f"table {PAVANE}", "", b"Pavane"),
    (f"table {PAVANE} -o works.xlsx", "works.xlsx", b"xl/workbook.xml"),
    ("migrate samples/ring-siblings.xml --to 5.1 -o new.xml", "new.xml", b"workList"),
    (f"export {PAVANE} --to html -o site", "site/incipits/*.svg", b'id="E050"'),  # A G clef.
    (f"export {PAVANE} --to pdf -o book.pdf", "book.pdf", b"Libertinus"),
    (f"export {PAVANE} --to docx -o book.docx", "book.docx", b"word/media/"),
    (f"export {PAVANE} --to json-ld -o work.jsonld", "work.jsonld", b"Pavane"),
    (f"export {PAVANE} --to turtle -o work.ttl", "work.ttl", b"Pavane"),
    ("import work.jsonld -o from-rdf", "from-rdf/*", b"Pavane"),
    ("import Rhené.xml -o from-marc", "from-marc/*", b"Bolero"),
    ("import works.xlsx -o from-sheet", "from-sheet/*", b"Pavane"),
    (f"import books.bib --into {PAVANE}", PAVANE, "Müller".encode()),
    (f"import books.ris --into {PAVANE}", PAVANE, b"seine Zeit"),
]


def run(program: Path, arguments: list[str], folder: Path) -> subprocess.CompletedProcess[bytes]:
    environment = {name: os.environ[name] for name in KEPT_VARIABLES if name in os.environ}
    environment |= dict.fromkeys((*USER_FOLDERS, "PATH"), str(folder / "user"))
    if sys.platform == "linux" and "DISPLAY" not in environment:
        environment["QT_QPA_PLATFORM"] = "offscreen"
    return subprocess.run(
        [program, *arguments], cwd=folder, env=environment, capture_output=True, timeout=600
    )


def failure(what: str, done: subprocess.CompletedProcess[bytes]) -> str:
    said = (done.stdout[-2000:] + done.stderr).decode("utf-8", "replace")
    return f"{what} ended with {done.returncode}:\n{said}"


def missing_files(commands: Path) -> list[str]:
    data = commands.parent / "Resources" if commands.name == "MacOS" else commands / "_internal"
    names = [
        each.relative_to(PROJECT)
        for top in ("resources", "samples")
        for each in (PROJECT / top).rglob("[!.]*.*")
        if each.suffix not in (".py", ".pyc")
    ]
    files = [data / "mei_frbr" / name for name in names]
    files.append((data if commands.name == "MacOS" else commands) / "NOTICES.txt")
    return [f"{each} is missing." for each in files if not each.exists()]


def main(commands: Path) -> None:
    failures = missing_files(commands)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
        (folder := Path(temporary, "Værker i København")).joinpath("user").mkdir(parents=True)
        shutil.copytree(PROJECT / "samples", folder / "samples")
        for name, text in INPUTS.items():
            (folder / name).write_text(text, encoding="utf-8")
        for command, made, wanted in COMMANDS:
            done = run(commands / "mei-frbr", command.split(), folder)
            files = filter(Path.is_file, folder.glob(made)) if made else []
            results = map(Path.read_bytes, files) if made else [done.stdout]
            is_there = any(wanted in each for each in results)
            if done.returncode or b"Traceback" in done.stderr or not is_there:
                failures.append(failure(f"mei-frbr {command}, which should give {wanted},", done))
        done = run(commands / "mei-frbr-editor", ["--self-check", "report.txt"], folder)
        report = "".join(each.read_text(encoding="utf-8") for each in folder.glob("report.txt"))
        if done.returncode or not report:
            failures.append(failure("The editor", done) + report)
    if failures:
        sys.exit("\n".join(failures))
    print(f"{len(COMMANDS)} commands ran. In the editor: {report}.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).absolute())

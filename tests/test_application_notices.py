"""The built application's NOTICES.txt, from the file lists that each system's build would give."""

import runpy
import shutil
import tomllib
from importlib.metadata import distribution
from pathlib import Path

import pytest

from tests.support.shared import PROJECT

FOLDER = PROJECT / "scripts/application"
SCRIPT = runpy.run_path(str(FOLDER / "notices.py"))
MissingNoticeError = SCRIPT["MissingNoticeError"]


@pytest.fixture
def notices(monkeypatch, tmp_path):
    """Of files by their names in the application, and of some installed packages."""

    def of(*names, packages=()):
        installed = list(map(distribution, packages))
        monkeypatch.setitem(SCRIPT["notices"].__globals__, "distributions", lambda: installed)
        files = [(name, str(tmp_path / str(number))) for number, name in enumerate(names)]
        files += (("module", str(each.files[0].locate())) for each in installed)
        return SCRIPT["notices"]([*files, ("namespace", "-")])

    return of


@pytest.mark.parametrize(
    ("names", "wanted"),
    [
        (
            r"python313.dll python3.dll libssl-3.dll libcrypto-3-x64.dll libffi-8.dll sqlite3.dll "
            r"VCRUNTIME140_1.dll ucrtbase.dll api-ms-win-crt-heap-l1-1-0.dll PySide6\Qt6Gui.dll",
            "Microsoft Distributable Code",
        ),
        (
            "Python.framework/Versions/3.13/Python libssl.3.dylib liblzma.5.dylib libintl.8.dylib "
            "Python.framework/Versions/3.13/Resources/Info.plist libncursesw.5.dylib "
            "PySide6/Qt/lib/QtDBus.framework/Versions/A/QtDBus",
            "libintl: LGPL-2.1",
        ),
        ("libpython3.11.so.1.0 PySide6/Qt/lib/libQt6Core.so.6 libicuuc.so.73", "ICU License"),
    ],
    ids=["Windows", "macOS", "Linux"],
)
def test_python_and_qt_have_their_licences_on_each_system(notices, names, wanted):
    text = notices(*names.split())
    for each in (wanted, "GNU LESSER GENERAL PUBLIC LICENSE", "The FreeType Project LICENSE"):
        assert each in text


def test_fonts_and_crates_have_their_licences_in_full(notices):
    text = notices("verovio/data/Leipzig.css", packages=["typst"])
    for name in ("OFL-1.1", "GUST-1.0", "LPPL-1.3c", "GPL-3.0", "Bitstream-Vera", "MPL-2.0", "ISC"):
        assert (FOLDER / f"licences/{name}.txt").read_text("utf-8").strip() in text


@pytest.mark.parametrize(
    "name", ["libunknown.dylib", "Qt6VirtualKeyboard.dll", "verovio/data/New.css", "fonts/a.otf"]
)
def test_a_file_without_a_notice_stops_the_build(notices, name):
    with pytest.raises(MissingNoticeError, match="no notice"):
        notices(name)


def test_a_font_is_not_covered_by_the_licence_of_its_package(notices):
    notices(packages=["verovio"])
    source = str(distribution("verovio").files[0].locate())
    with pytest.raises(MissingNoticeError, match="no notice"):
        SCRIPT["notices"]([("verovio/data/Liberation.css", source)])


def test_every_licence_that_is_named_has_a_text_and_an_unknown_one_is_refused():
    groups = tomllib.loads((FOLDER / "parts.toml").read_text("utf-8"))["group"]
    assert all(SCRIPT["_licences_in"](x[2], x[0]) for each in groups for x in each.get("parts", ()))
    for expression in ("", "MIT AND Proprietary"):
        with pytest.raises(MissingNoticeError, match="no text"):
            SCRIPT["_licences_in"](expression, "a package")


@pytest.mark.skipif(not shutil.which("dpkg-query"), reason="this is no Debian or Ubuntu")
def test_a_system_library_has_its_copyright_file(notices):
    library = next(Path("/usr/lib").glob("*/libgcc_s.so.1"))
    notices()
    text = SCRIPT["notices"]([(library.name, str(library))])
    assert "from the source package gcc" in text and "GCC RUNTIME LIBRARY EXCEPTION" in text

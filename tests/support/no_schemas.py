"""A fixture that hides whatever schemas the person running the tests has installed."""

import pytest


@pytest.fixture(autouse=True)
def schema_cache(tmp_path_factory, monkeypatch):
    """The user's cache of schemas, empty."""
    folder = tmp_path_factory.mktemp("cache")
    monkeypatch.delenv("MEI_FRBR_SCHEMAS", raising=False)
    monkeypatch.setattr("platformdirs.user_cache_path", lambda *names, **options: folder)
    return folder / "schemas"

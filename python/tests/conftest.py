import os

import pytest


@pytest.fixture(autouse=True)
def in_an_empty_folder_without_node(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if os.name != "nt":
        monkeypatch.setenv("PATH", str(tmp_path))

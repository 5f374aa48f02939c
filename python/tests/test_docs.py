import re
import subprocess
import sys
from pathlib import Path

import pytest
from shared import REPOSITORY

PAGE = (REPOSITORY / "docs/python.md").read_text(encoding="utf-8")
#: Each Python block that is followed by its output.
EXAMPLES = re.findall(r"```python\n([^`]*)```\n\n```text\n([^`]*)```", PAGE)


def test_the_manual_has_examples():
    assert len(EXAMPLES) >= 5


@pytest.mark.parametrize(("code", "output"), EXAMPLES, ids=range(len(EXAMPLES)))
def test_an_example_prints_what_the_manual_shows(code, output):
    Path("example.py").write_text(code, encoding="utf-8")
    assert subprocess.check_output([sys.executable, "example.py"], text=True) == output

import json
import os
import shutil
import subprocess
from zipfile import ZipFile

import pytest

from program import ROOT

# Debian 12 wraps the program in a script, which passes it an option that it refuses.
PROCESS = shutil.which("qgis_process.bin") or "qgis_process"


class Qgis:
    """Debian's QGIS, with a new profile in which the packed plugin is installed."""

    def __init__(self, home):
        (packed,) = (ROOT / "build/dist").glob("maxexposure_qgis-*.zip")
        self.plugins = home / ".local/share/QGIS/QGIS3/profiles/default/python/plugins"
        with ZipFile(packed) as archive:
            archive.extractall(self.plugins)
        self.variables = {
            "HOME": str(home),
            "XDG_RUNTIME_DIR": str(home),
            "PATH": os.defpath,
            "LC_ALL": "C.UTF-8",
            "QT_QPA_PLATFORM": "offscreen",
        }
        assert self.call(home, PROCESS, "plugins", "enable", "maxexposure_qgis").returncode == 0

    def call(self, folder, *words):
        words = list(map(str, words))
        return subprocess.run(
            words, cwd=folder, env=self.variables, capture_output=True, text=True, timeout=120
        )

    def attempt(self, folder, command, values):
        words = [f"{name}={value}" for name, value in values.items()]
        return self.call(folder, PROCESS, "run", f"maxexposure:{command}", "--json", "--", *words)

    def run(self, folder, command, **values):
        done = self.attempt(folder, command, values)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    def script(self, folder, text):
        """What it prints last, as JSON. It runs in QGIS's Python, with the plugin loaded."""
        start = (ROOT / "tests/plugin/start.py").read_text()
        done = self.call(folder, "/usr/bin/python3", "-c", f"{start}\n{text}\nfinish()", self.plugins)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout.splitlines()[-1])


@pytest.fixture(scope="session")
def qgis(tmp_path_factory):
    return Qgis(tmp_path_factory.mktemp("home"))

import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
# Set where the program is for another system, and runs under an emulator that has no GDAL.
SYSTEM = os.environ.get("MAXEXPOSURE_SYSTEM")
posix_only = pytest.mark.skipif(
    SYSTEM == "windows", reason="Windows has no such pipes, signals, limits or names"
)


class Program:
    """Runs the built program in a folder of its own."""

    path = str(Path(os.environ.get("MAXEXPOSURE", ROOT / "build/bin/maxexposure")).resolve())
    examples = (str(ROOT / "examples/people.csv"), str(ROOT / "examples/radars.csv"))

    def __init__(self, folder):
        self.folder = folder

    def write(self, name, content):
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def read(self, name):
        return (self.folder / name).read_text()

    def tables(self, points, ranges):
        return self.write("p.csv", points), self.write("r.csv", ranges)

    def tool(self, *words):
        """Runs another program, such as one of GDAL's, to make a file or to read one."""
        done = subprocess.run(list(map(str, words)), cwd=self.folder, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    def layer(self, name, features, **members):
        """Writes GeoJSON from pairs of properties and geometry."""
        listed = [{"type": "Feature", "properties": each, "geometry": shape} for each, shape in features]
        return self.write(name, json.dumps({"type": "FeatureCollection", **members, "features": listed}))

    def run(self, *words, **options):
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        command = [self.path, *map(str, words)]
        done = subprocess.run(
            command, cwd=self.folder, capture_output=True, encoding="utf-8", timeout=120, **options
        )
        if SYSTEM and "need GDAL 3.4" in done.stderr and "env" not in options:
            pytest.skip("it needs GDAL")
        return done

    def result(self, *words, **options):
        done = self.run(*words, "--json", **options)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    def warning(self, *words):
        """The one note of a run that succeeds."""
        notes = self.result(*words).get("notes", [])
        assert len(notes) == 1, notes
        return notes[0]

    def quiet_result(self, *words):
        result = self.result(*words)
        assert not result.get("notes"), result["notes"]
        return result

    def error(self, code, *words, **options):
        """The one line with which the run fails."""
        done = self.run(*words, **options)
        assert (done.returncode, done.stdout) == (code, ""), done.stderr
        assert done.stderr.count("\n") == 1, done.stderr
        return done.stderr

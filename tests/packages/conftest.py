"""Each package is built from a copy of the sources, and then runs in a folder outside the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from program import ROOT, Program


class Place:
    """A folder with the example data, whose commands know nothing of the checkout."""

    strictness = f"-DCMAKE_COMPILE_WARNING_AS_ERROR={os.environ.get('WERROR', 'OFF')}"

    def __init__(self, folder):
        self.folder = folder
        shutil.copytree(ROOT / "examples", folder / "examples")
        (folder / "tmp").mkdir()
        dropped = ("PYTHON", "MAXEXPOSURE", "MAKE", "MFLAGS", "VIRTUAL_ENV")
        self.variables = {name: value for name, value in os.environ.items() if not name.startswith(dropped)}
        self.variables |= {"TMPDIR": str(folder / "tmp"), "LC_ALL": "C.UTF-8"}
        if shutil.which("ccache"):
            # With one layout and the same flags, an unchanged file is not compiled again.
            self.variables |= {
                "CCACHE_BASEDIR": str(folder),
                "CXX": os.environ.get("CXX", "c++"),
                "CMAKE_CXX_COMPILER_LAUNCHER": "ccache",
                "SKBUILD_BUILD_DIR": "build",
                "CMAKE_ARGS": self.strictness,
            }

    def run(self, *words, code=0, cwd="", **variables):
        """All that the command prints."""
        done = subprocess.run(
            list(map(str, words)),
            cwd=self.folder / cwd,
            env=self.variables | variables,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        assert done.returncode == code, done.stdout
        return done.stdout

    def clone(self):
        """A repository of the sources as they are, committed or not."""
        source = self.folder / "source"
        listed = self.run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
        for name in filter(lambda name: (ROOT / name).is_file(), listed.split("\0")):
            (source / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, source / name)
        git = ["git", "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
        for words in (
            ["init", "--initial-branch", "main"],
            ["add", "."],
            ["commit", "--no-verify", "-m", "All"],
        ):
            self.run(*git, *words, cwd=source)
        return source

    def activate_venv(self):
        self.run(sys.executable, "-m", "venv", "venv")
        self.variables["PATH"] = f"{self.folder / 'venv/bin'}{os.pathsep}{self.variables['PATH']}"

    def check_command(self, command):
        job = ["solve", "examples/people.csv", "examples/radars.csv", "--radius", "230km", "-k", 5]
        found = json.loads(self.run(command, *job, "--json", "--quiet", "--report", "worst.html"))
        expected = Program(self.folder).result(*job)
        assert found | {"seconds": None} == expected | {"seconds": None}
        assert found["status"] == "optimal"
        assert "Leaflet" in (self.folder / "worst.html").read_text()


@pytest.fixture
def place(tmp_path):
    return Place(tmp_path)


@pytest.fixture(scope="module")
def workshop(tmp_path_factory):
    return Place(tmp_path_factory.mktemp("workshop"))

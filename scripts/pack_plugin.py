"""Pack the plugin for QGIS as a zip file, with the programs that are built.

usage: pack_plugin.py BUILD_FOLDER
"""

import subprocess
import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

ROOT = Path(__file__).resolve().parents[1]
PACKAGE = "maxexposure_qgis"


def main() -> None:
    build = Path(sys.argv[1])
    program, for_windows = build / "bin/maxexposure", build / "windows/bin/maxexposure.exe"
    version = subprocess.run(
        [program, "--version"], capture_output=True, text=True, check=True
    ).stdout.split()[1]
    source = ROOT / "plugin" / PACKAGE
    files = [*sorted(source.glob("*.py")), ROOT / "LICENSE", build / "cli/manual/commands.json", program]
    path = build / "dist" / f"{PACKAGE}-{version}.zip"
    path.parent.mkdir(exist_ok=True)
    with ZipFile(path, "w", ZIP_DEFLATED) as archive:
        for file in [*files, *sorted(for_windows.parent.glob("*"))]:
            archive.write(file, f"{PACKAGE}/{file.name}")
        for licence in sorted(ROOT.glob("third_party/*/LICENSE")):
            archive.write(licence, f"{PACKAGE}/LICENSE.{licence.parent.name}")
        metadata = (source / "metadata.txt").read_text(encoding="utf-8")
        archive.writestr(f"{PACKAGE}/metadata.txt", metadata.replace("@VERSION@", version))
    print(f"Wrote {path}, for {'Linux and Windows' if for_windows.exists() else 'Linux'}.")


if __name__ == "__main__":
    main()

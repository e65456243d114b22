"""Take a picture of a report in headless Chromium."""

import argparse
import shutil
from pathlib import Path

from playwright.sync_api import sync_playwright


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("report", type=Path)
    parser.add_argument("picture", type=Path)
    parser.add_argument("--width", type=int, default=1280)
    parser.add_argument("--height", type=int, default=720)
    parser.add_argument("--whole", action="store_true", help="also what is below the first screen")
    options = parser.parse_args()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": options.width, "height": options.height})
        page.goto(options.report.resolve().as_uri())
        page.screenshot(path=options.picture, full_page=options.whole)


if __name__ == "__main__":
    main()

"""The program that runs Verovio: one request on each line in, one marked answer on each line out.

It is started as a script and imports nothing of this package, so that it starts quickly.
"""

import json
import sys

ANSWER = "\x1eanswer "
OPTIONS = {
    "adjustPageHeight": True,
    "adjustPageWidth": True,
    "breaks": "auto",
    "footer": "none",
    "header": "none",
    "mnumInterval": 0,
    "pageHeight": 60000,
    "pageMarginBottom": 10,
    "pageMarginLeft": 30,
    "pageMarginRight": 20,
    "pageMarginTop": 10,
    "pageWidth": 2100,
    "smuflTextFont": "none",
    "spacingStaff": 8,
    "svgFormatRaw": True,
    "xmlIdSeed": 1,
}


def main() -> None:
    import verovio

    for line in sys.stdin.buffer:
        notation_format, data = json.loads(line)
        # A new toolkit each time, so that no drawing depends on the one before.
        toolkit = verovio.toolkit()
        toolkit.setOptions({**OPTIONS, "inputFrom": notation_format})
        loaded = toolkit.loadData(data) and toolkit.getPageCount()
        svg = toolkit.renderToSVG(1) if loaded else ""
        sys.stdout.buffer.write(f"\n{ANSWER}{json.dumps(svg)}\n".encode("ascii"))
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()

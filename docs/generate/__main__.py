"""Make the generated pages and pictures of the manual: python docs/generate [NAME...].

The names are spec, gallery, kits, nut_sections, sheet and worm_forms; without one, all are made.
"""

import sys
from importlib import import_module
from pathlib import Path

DOCS = Path(__file__).resolve().parents[1]
sys.path.append(str(DOCS.parent / "tests"))  # for its headless browser
PAGES = {"spec": "reference", "gallery": "gallery"}
PICTURES = {"spec": "dimensions"} | {
    name: name for name in ("gallery", "kits", "nut_sections", "sheet", "worm_forms")
}

wanted = sys.argv[1:] or list(PICTURES)
if not set(wanted) <= set(PICTURES):
    raise SystemExit(__doc__)
for name in wanted:
    if name in PAGES:
        (DOCS / f"{name}.md").write_bytes(import_module(PAGES[name]).page().encode())
    import_module(PICTURES[name]).draw(DOCS / "images")

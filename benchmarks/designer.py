"""Time the designer from a key stroke to the page: python benchmarks/designer.py [TEMPLATE...]."""

import sys
from pathlib import Path
from statistics import median

import geomgen

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from browsing import chromium, open_page, running_designer  # noqa: E402

REPEATS = 3
CHANGE = """async ([key, value]) => {
    const editor = document.getElementById("editor"), input = document.getElementsByName(key)[0];
    const times = {}, began = performance.now();
    return new Promise((done) => {
        new MutationObserver((changes, observer) => {
            for (const name of ["figures", "model"]) {
                if (editor.dataset[name] === "refused") done({ refused: editor.innerText });
                const seconds = (performance.now() - began) / 1000;
                if (editor.dataset[name] === "ready") times[name] ??= seconds;
            }
            if (times.figures && times.model) observer.disconnect(), done(times);
        }).observe(editor, { attributes: true });
        input.value = value;
        input.dispatchEvent(new Event("input", { bubbles: true }));
    });
}"""


def delays(browser: object, template: str) -> tuple[float, float]:
    """The backlash is changed, since every design has one and it changes the flanks."""
    spec = geomgen.load(template).spec
    key, backlash = (
        ("thread.backlash", spec.thread.backlash)
        if hasattr(spec, "thread")
        else ("backlash", spec.backlash)
    )
    with running_designer(template) as address:
        page, _, _ = open_page(browser, address, 1280, 800)
        page.wait_for_selector('[data-model="ready"]')
        runs = []
        for number in range(1, REPEATS + 1):
            page.wait_for_timeout(1000)  # Without a GPU, drawing the last model takes both cores.
            runs.append(page.evaluate(CHANGE, [key, f"{backlash * (1 + number / 50):.5g}"]))
        page.close()
    return median(run["figures"] for run in runs), median(run["model"] for run in runs)


def main() -> None:
    print("| Template | Figures and section | 3-D view |\n|---|--:|--:|")
    with chromium() as browser:
        for template in sys.argv[1:] or geomgen.templates():
            figures, model = delays(browser, template)
            print(f"| {template} | {figures:.2f} s | {model:.1f} s |", flush=True)


if __name__ == "__main__":
    main()

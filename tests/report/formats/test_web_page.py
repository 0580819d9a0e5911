"""The HTML page, in a real headless browser."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

from cutcore import read_job, solve

from oracles.places import PLAIN_ENVIRONMENT, ROOT
from oracles.shelf_plans import cabinet_plan, random_order

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
NAME = '</svg><b>x</b><script>document.title="ran"</script>'
PROBE = """<script>
const all = (selector) => [...document.querySelectorAll(selector)];
const fills = () => all("rect[data-part]").map((rect) => getComputedStyle(rect).fill);
function pointAt(element) {
  element.scrollIntoView({block: "center"});
  const box = element.getBoundingClientRect();
  const under = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
  under.dispatchEvent(new MouseEvent("mouseover", {bubbles: true}));
}
const before = fills();
const changed = () => fills().map((fill, at) => fill !== before[at]);
const seen = {title: document.title, bold: all("b").length, text: document.body.innerText};
pointAt(all("rect[data-part]")[0]);
seen.side = changed();
pointAt(all('.layout tr[data-part="1"]')[0]);
seen.shelf = changed();
pointAt(all("tr[data-step]")[3]);
seen.cuts = all("polyline.lit").map((line) => line.dataset.step);
seen.after = changed();
seen.fetched = performance.getEntriesByType("resource").length;
document.body.textContent = JSON.stringify(seen);
</script>"""


@pytest.fixture
def browse(tmp_path):
    browser = next(filter(None, map(shutil.which, BROWSERS)), None)
    if browser is None:
        pytest.skip("the HTML page is not tested: there is no Chromium or Chrome on PATH")
    command = [browser, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]
    command += ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    command += [f"--user-data-dir={tmp_path / 'profile'}", "--window-size=1100,900"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--no-sandbox")  # Chromium will not start as root otherwise

    def run(page, *flags):
        arguments = [*command, *flags, page.as_uri()]
        quietly = {"stderr": subprocess.DEVNULL, "env": PLAIN_ENVIRONMENT}
        return subprocess.check_output(arguments, timeout=120, **quietly)

    return run


def test_pointing_highlights_and_names_stay_text(browse, tmp_path):
    page = tmp_path / "plan.html"
    cabinet_plan(side=NAME).save(page)
    page.write_text(page.read_text("utf-8").replace("</body>", PROBE + "</body>"), "utf-8")
    dom = browse(page, "--dump-dom").decode()
    seen = json.loads(html.unescape(re.search(r"<body.*?>(.*})", dom, re.DOTALL)[1]))
    assert seen["side"] == [True] * 6 + [False] * 3
    assert seen["shelf"] == [False] * 6 + [True] * 3
    assert seen["cuts"] == ["4"] * 6 and not any(seen["after"])
    assert seen["title"].startswith("Cutting plan: 13 sheets") and seen["bold"] == 0
    assert all(text in seen["text"] for text in (NAME, "630.50", "yield 77.4%", "Sheets to buy"))
    assert seen["fetched"] == 0


PHONE = """<iframe src="plan.html" width="390" height="800" style="border:0"></iframe><script>
const frame = document.querySelector("iframe"), seen = {};
frame.onload = () => {
  const all = (selector) => [...frame.contentDocument.querySelectorAll(selector)];
  if (seen.right) {
    seen.kept = all("tr.done").length;
    return (document.body.textContent = JSON.stringify(seen));
  }
  const edges = all("td, th, dd, p, h1, h2, svg").map((each) => each.getBoundingClientRect().right);
  seen.right = Math.max(...edges);
  seen.row = all("tr[data-step]")[0].offsetHeight;
  all("tr[data-step] td:last-child")[1].click();
  seen.drawn = all("polyline.done").length > 0;
  frame.contentWindow.location.reload();
};
</script>"""


def test_it_fits_a_phone_and_keeps_its_ticks(browse, tmp_path):
    solve(read_job(ROOT / "examples/kitchen.json"), iterations=1).save(tmp_path / "plan.html")
    (tmp_path / "phone.html").write_text(PHONE)
    flags = "--dump-dom", "--allow-file-access-from-files", "--virtual-time-budget=9000"
    seen = json.loads(
        re.search(r"<body>(.*})", browse(tmp_path / "phone.html", *flags).decode())[1]
    )
    assert seen["right"] <= 390 and seen["row"] >= 44 and seen["drawn"] and seen["kept"] == 1


def test_it_prints_one_layout_a_page(browse, tmp_path):
    plan = random_order(40, (150, 600))
    plan.save(tmp_path / "plan.html")
    browse(tmp_path / "plan.html", f"--print-to-pdf={tmp_path / 'printed.pdf'}")
    pages = re.findall(rb"/Type\s*/Page\b", (tmp_path / "printed.pdf").read_bytes())
    assert len(pages) == 1 + len(plan.layouts) > 4


def test_it_refers_to_no_other_file(tmp_path):
    cabinet_plan().save(tmp_path / "plan.html")
    assert not re.search(r"src=|href=|url\(|@import", (tmp_path / "plan.html").read_text("utf-8"))

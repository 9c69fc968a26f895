"""Load every page of the built book from file:// in headless Chromium."""

import os
import re
import shutil
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlparse

import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

SITE = Path(__file__).parents[1] / "book" / "_build" / "html"
PAGES = sorted(page for page in SITE.rglob("*.html") if "_static" not in page.parts)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="session")
def browser():
    program = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert program, "install Chromium, or set CHROMIUM to its path"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@cache
def anchors(path):
    return set(re.findall(r'\bid="([^"]+)"', path.read_text()))


def faults(browser, path):
    found = []
    with browser.new_context(offline=True, viewport={"width": 390, "height": 800}) as context:
        page = context.new_page()
        local = ("file:", "data:", "blob:")
        page.on("request", lambda r: r.url.startswith(local) or found.append(f"outside: {r.url}"))
        page.on("requestfailed", lambda request: found.append(f"missing: {request.url}"))
        page.on("pageerror", lambda e: "THEBE_JS_URL" in str(e) or found.append(f"script: {e}"))
        page.goto(path.as_uri())
        page.evaluate("window.MathJax?.startup?.promise")

        def each(selector, expression):
            return page.eval_on_selector_all(selector, f"all => all.map(e => {expression})")

        found += filter(None, each("img", "e.naturalWidth ? '' : 'image: ' + e.src"))
        found += filter(None, each("img", "/ /.test(e.alt) ? '' : 'no alt text: ' + e.src"))
        found += filter(None, each(".math", "e.querySelector('mjx-container') ? '' : 'maths: raw'"))
        found += each("mjx-merror, mjx-mtext[style*='red']", "'maths: ' + e.textContent")
        for link in map(urlparse, set(each("a[href]", "e.href"))):
            target, anchor = Path(unquote(link.path)), unquote(link.fragment)
            if link.scheme == "file" and not (
                target.is_file() and (not anchor or anchor in anchors(target))
            ):
                found.append(f"dead link: {link.geturl()}")
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            found.append("wider than a phone")
    return found


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.stem)
def test_page_is_whole(browser, path):
    assert faults(browser, path) == []


def test_the_check_sees_each_kind_of_fault(browser, tmp_path):
    (site := tmp_path / "site").mkdir()
    (site / "_static").symlink_to(SITE / "_static")
    mathjax = next((SITE / "_static").rglob("tex-chtml*.js")).relative_to(SITE)
    (site / "bad.html").write_text(
        f'<script src="{mathjax}"></script><img src="gone.png" alt="a b"><a href="bad.html#gone">x</a>'
        '<link rel="stylesheet" href="http://127.0.0.1/offline.css"><p class="math">\\(\\undefinedmacro\\)'
    )
    kinds = {fault.split(":")[0] for fault in faults(browser, site / "bad.html")}
    assert kinds >= {"image", "dead link", "outside", "maths"}


def test_every_claim_has_a_verdict():
    claims = pd.read_csv(SITE / "claims.csv")
    assert claims.claim.tolist() == list(range(1, 32))
    assert ((claims.firmness == "turns") == claims.turns.notna()).all()
    assert re.search(r"<tbody><tr><td>23<", (SITE / "index.html").read_text())


def test_the_chart_follows_its_controls(browser):
    folder = SITE / "notebooks" / "results" / "beyond_contest"
    table = pd.read_csv(folder / "contest.csv")
    page = browser.new_context(offline=True).new_page()
    page.goto((folder / "chart.html").as_uri())

    def expect_winner(metric, cap, w):
        rows = table[(table.metric == metric) & (table.cap == cap)]
        scores = w * rows.length + (1 - w) * rows.cost
        page.get_by_text(f"wins with {scores.min():.2f}:").wait_for(timeout=10_000)
        return rows.loc[scores.idxmin()]

    expect_winner("ell2", "no cap", 0.5)
    page.locator("select").first.select_option(label="shortest paths")
    page.locator("select").last.select_option("degree ≤ 4")
    expect_winner("d", "degree ≤ 4", 0.5)
    for _ in range(30):
        page.locator(".noUi-handle").press("ArrowRight")
    winner = expect_winner("d", "degree ≤ 4", 0.8)

    x, y = page.evaluate(
        """([cost, length]) => {
            const plot = Bokeh.index.find_one(Bokeh.documents[0].get_model_by_name("plot"));
            const box = plot.el.getBoundingClientRect(), {x_scale, y_scale} = plot.frame;
            return [box.left + x_scale.compute(cost), box.top + y_scale.compute(length)];
        }""",
        [winner.cost, winner.length],
    )
    page.mouse.move(x, y, steps=3)
    page.locator(".bk-tooltip-row-value", has_text=winner.call).first.wait_for(timeout=10_000)

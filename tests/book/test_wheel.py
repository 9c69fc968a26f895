"""The wheel that a built book offers."""

from zipfile import ZipFile

from hatchling.builders.wheel import WheelBuilder
from samples import write

from lnsbook import ROOT


def test_it_holds_the_sources_the_licence_and_no_hidden_file(tmp_path):
    names = [
        "pyproject.toml",
        "README.md",
        "LICENSE",
        "lnslib/__init__.py",
        "book/setup/wheel_hook.py",
    ]
    files = {name: (ROOT / name).read_text("utf-8") for name in names}
    empty = ["book/lnsbook/pages/a.js", "book/lnsbook/__pycache__/a.pyc", "notebooks/a.py"]
    write(tmp_path, files | dict.fromkeys(empty, ""))
    for folder in ("lnslib", "notebooks", "book", "book/lnsbook/pages"):
        (tmp_path / folder / ".#a.py").symlink_to("nowhere")
    (wheel,) = WheelBuilder(str(tmp_path)).build(versions=["standard"])
    with ZipFile(wheel) as archive:
        held = archive.namelist()
        (licence,) = [archive.read(name) for name in held if name.endswith("/LICENSE")]
    assert licence.startswith(b"MIT License") and b"the lnslib contributors" in licence
    assert {name for name in held if "dist-info" not in name} == {
        "lnslib/__init__.py",
        "lnsbook/pages/a.js",
        "lnsbook/_sources/notebooks/a.py",
    }

"""Holds the package to the manual and to promises/python.txt, which WOLD_REGENERATE=1 rewrites."""

import inspect
import os
import re

import pytest
import xarray as xr

import wold


@pytest.mark.parametrize("page", ["docs/python.md", "README.md"])
def test_the_examples_run(page, root, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(root / "examples")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"^```python\n(.*?)^```", (root / page).read_text("utf-8"), re.MULTILINE | re.DOTALL)
    names = {}
    exec("\n".join(blocks), names)
    assert page == "README.md" or names["result"]["filled"] > 0


def listing(name, thing):
    yield name
    if inspect.isfunction(thing):
        for place, argument in enumerate(inspect.signature(thing).parameters.values()):
            if argument.name != "self":
                position = f" at {place}" if argument.kind is argument.POSITIONAL_OR_KEYWORD else ""
                yield f"{name}({argument.replace(annotation=argument.empty)}){position}"
    elif inspect.isclass(thing):
        yield from (f"{name} is {base.__name__}" for base in thing.__bases__ if base is not object)
        for member in {*vars(thing), *inspect.get_annotations(thing)}:
            if not member.startswith("_"):
                yield from listing(f"{name}.{member}", getattr(thing, member, None))


def test_the_public_names_only_grow(root):
    current = {line for name in wold.__all__ for line in listing(f"wold.{name}", getattr(wold, name))}
    current |= {*listing("DataArray.wold", xr.DataArray.wold), *listing("Dataset.wold", xr.Dataset.wold)}
    file = root / "promises/python.txt"
    if os.environ.get("WOLD_REGENERATE"):
        file.write_text("".join(f"{line}\n" for line in sorted(current)))
    promised = set(file.read_text().splitlines())
    assert "wold.fill(guides=None)" in promised
    assert promised - current == set()


@pytest.mark.parametrize("function", [wold.fill, wold.fit, wold.simulate, wold.validate, wold.trial, wold.zonal])
def test_every_argument_is_documented_and_known_to_java(function):
    arguments = list(inspect.signature(function).parameters)
    assert re.findall(r"^ +(?:\*\*)?([a-z_]+): ", function.__doc__, re.MULTILINE) == arguments
    flags = re.findall(r"^ +(?:-\w, )?--([a-z-]+)", wold.run(function.__name__, help=True).summary, re.MULTILINE)
    known = {flag.replace("-", "_") + plural for flag in flags for plural in ("", "s")}
    assert {name.rstrip("_") for name in arguments[1:]} - known <= {"dims", "progress", "options"}


def test_the_packages_have_the_version_of_the_jar(root):
    version = re.search(r"^  <version>(.*)</version>", (root / "pom.xml").read_text(), re.MULTILINE)[1]
    assert f'\nversion = "{version}"\n' in (root / "python/pyproject.toml").read_text()
    assert wold.__version__ == version
    assert f"\nVersion: {version}\n" in (root / "r/DESCRIPTION").read_text()

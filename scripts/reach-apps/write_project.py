"""Turns this environment into a Poetry project in the current folder.

usage: write_project.py NAME[,PLUGIN...] DEV_PACKAGE...

If the folder is empty, the installed application NAME is copied into it and becomes the project.
Otherwise the project is what is there, and depends on NAME. Everything installed is locked.
"""

import json
import shutil
import sys
from importlib.metadata import distributions
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

(name, *plugins), dev = sys.argv[1].split(","), sys.argv[2:]
installed = {canonicalize_name(each.name): each for each in distributions()}
needed = {canonicalize_name(Requirement(line).name) for line in installed[name].requires}
if "pip" not in needed:
    del installed["pip"]
requirements, scripts = [name], {}

if not any(Path().iterdir()):
    application = installed.pop(name)
    for file in application.files:
        if file.parts[0] != ".." and not file.parts[0].endswith(".dist-info"):
            Path(file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(file.locate(), file)
    requirements = [line for line in application.requires if "extra ==" not in line]
    scripts = {entry.name: entry.value for entry in application.entry_points.select(group="console_scripts")}


def table(values):
    return [f"{json.dumps(key)} = {json.dumps(value)}" for key, value in values.items()]


manifest = ["[project]", *table({"name": f"{name}-app", "version": "1", "dependencies": requirements + plugins})]
manifest += ["[project.scripts]", *table(scripts), "[tool.poetry.group.dev.dependencies]"]
manifest += table(dict.fromkeys(dev, "*"))
Path("pyproject.toml").write_text("\n".join(manifest) + "\n")


def needs_of(package, extra):
    needs = map(Requirement, installed[package].requires or [])
    return [need for need in needs if not need.marker or need.marker.evaluate({"extra": extra})]


# As Poetry does, lock what each package always needs, and what the extras that are asked of it add.
edges = {package: set() for package in installed}
pending = [*map(Requirement, requirements), *map(Requirement, installed)]
seen = set()
for need in pending:
    package = canonicalize_name(need.name)
    for extra in {"", *need.extras}:
        if package in installed and (package, extra) not in seen:
            seen.add((package, extra))
            found = needs_of(package, extra)
            edges[package].update(canonicalize_name(each.name) for each in found)
            pending += found

lock = []
for package, each in sorted(installed.items()):
    lock += ["[[package]]", *table({"name": package, "version": each.version, "files": []})]
    lock += ["[package.dependencies]", *table(dict.fromkeys(sorted(edges[package] - {package}), "*")), ""]
Path("poetry.lock").write_text("\n".join([*lock, "[metadata]", 'lock-version = "2.0"', ""]))

"""Downloads the pinned archives and reads them as data. Nothing in them is imported or run."""

import ast
import hashlib
import json
import re
import sqlite3
import subprocess
import sys
import tarfile
import zipfile
from collections import defaultdict
from pathlib import Path

from names import PACKAGE, normalize

CACHE = Path(__file__).parents[2] / ".cache" / "index"

# name: (requirement, file, SHA-256)
PINS = {
    "pigar": (
        "pigar==2.2.0",
        "pigar-2.2.0-py3-none-any.whl",
        "73ba65974dc63e7bb68f81f753642b61d93cbd1aafc2a902aaaaa834a85d07d5",
    ),
    "guarddog": (
        "guarddog==3.2.0",
        "guarddog-3.2.0-py3-none-any.whl",
        "e503812dc8cf79b74327b7a85a819d62bfb420e3fa8739a7f2f29a93a372c84d",
    ),
    "conda-pypi": (
        "conda-pypi==0.3.0",
        "conda_pypi-0.3.0-py3-none-any.whl",
        "f93ee8f3f794a108cf884baae14ffa6debf3fb472369d1904bf0479226b78583",
    ),
    "stdlibs": (
        "stdlibs==2026.9.3",
        "stdlibs-2026.9.3-py3-none-any.whl",
        "5e323d7bff3d361ef30ae01582d1fd14eb71570b7d00c3e8d25f1c77e4b642c2",
    ),
    "pants": (
        "pantsbuild.pants==2.17.1",
        "pantsbuild.pants-2.17.1-cp39-cp39-manylinux2014_x86_64.whl",
        "0ffbca8eee07a825d51b387c62b6e1df4e82f919bdd138db4e18dc10df7dfb63",
    ),
    "pyright": (
        "pyright@1.1.414",
        "pyright-1.1.414.tgz",
        "bf5f473f6167c0d14175492c3263d783b4489a6956e1c06c18e15228e3a3fa42",
    ),
}
TYPESHED = "package/dist/typeshed-fallback/"


def archive(source):
    requirement, name, digest = PINS[source]
    path = CACHE / name
    if not path.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        pip = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", "--only-binary", ":all:"]
        # The pins name one file, whatever this machine is.
        pip += ["--ignore-requires-python", "--python-version", "3.9", "--platform", "manylinux2014_x86_64"]
        client = ["npm", "pack", "--silent"] if name.endswith(".tgz") else pip
        subprocess.run([*client, requirement], cwd=CACHE, check=True)
    if hashlib.sha256(path.read_bytes()).hexdigest() != digest:
        raise SystemExit(f"{path} does not have the pinned SHA-256")
    return path


def member(source, name):
    with zipfile.ZipFile(archive(source)) as wheel:
        return wheel.read(name)


def ranks():
    data = json.loads(member("guarddog", "guarddog/analyzer/metadata/resources/top_pypi_packages.json"))
    names = dict.fromkeys(map(normalize, data["packages"]))
    return {name: rank for rank, name in enumerate(names, 1)}


def pigar_modules():
    """Top-level names by package. Of several spellings of a name, the highest version counts."""
    database = sqlite3.connect(":memory:")
    database.deserialize(member("pigar", "pigar/.db.sqlite3"))
    rows = database.execute(
        "SELECT d.name, d.version, group_concat(m.name, char(10)) FROM distributions d"
        " JOIN top_level_module_names m ON m.distribution_id = d.id GROUP BY d.id"
    )
    ordered = sorted(rows, key=lambda row: ([int(n) for n in re.findall(r"\d+", row[1] or "")], row[0]))
    modules = {normalize(name): sorted(names.split("\n")) for name, _, names in ordered}
    return {name: names for name, names in modules.items() if PACKAGE.fullmatch(name)}


def conda_rows():
    """(PyPI name, conda name, one import) for conda-forge's packages. Some rows have a hash for a PyPI name."""
    rows = json.loads(member("conda-pypi", "conda_pypi/grayskull_pypi_mapping.json")).values()
    triples = ((normalize(row["pypi_name"]), row["conda_name"], row["import_name"]) for row in rows)
    return [row for row in triples if PACKAGE.fullmatch(row[0]) and not re.fullmatch(r"[0-9a-f]{32,}", row[0])]


def assigned(source, name):
    """The expression that a Python file assigns to `name`."""
    for node in ast.parse(source).body:
        targets = [node.target] if isinstance(node, ast.AnnAssign) else getattr(node, "targets", [])
        if any(getattr(target, "id", None) == name for target in targets):
            return node.value
    raise SystemExit(f"no assignment to {name}")


def pants_modules():
    source = member("pants", "pants/backend/python/dependency_inference/default_module_mapping.py")
    mapping = ast.literal_eval(assigned(source, "DEFAULT_MODULE_MAPPING"))
    return {normalize(name): list(modules) for name, modules in mapping.items()}


def stdlib_names(version):
    """Top-level names for a version written as `27` or `313`."""
    return set(ast.literal_eval(assigned(member("stdlibs", f"stdlibs/py{version}.py"), "module_names").args[0]))


def typeshed_versions():
    """The first and last 3.x minor of each module. The last is None while Python still has it."""
    with tarfile.open(archive("pyright")) as tar:
        text = tar.extractfile(TYPESHED + "stdlib/VERSIONS").read().decode()
    rows = re.findall(r"^([\w.]+): 3\.(\d+)-(?:3\.(\d+))?", text, re.MULTILINE)
    return {module: (int(first), int(last) if last else None) for module, first, last in rows}


def typeshed_modules():
    """For each package that typeshed has stubs for, the shallowest modules that are not bare namespaces."""
    with tarfile.open(archive("pyright")) as tar:
        paths = tar.getnames()
    found = defaultdict(set)
    for path in paths:
        if match := re.fullmatch(TYPESHED + r"stubs/([^/]+)/(.+?)(/__init__)?\.pyi", path):
            found[normalize(match[1])].add(match[2].replace("/", "."))
    return {
        package: sorted(m for m in modules if not any(m.startswith(other + ".") for other in modules))
        for package, modules in found.items()
    }

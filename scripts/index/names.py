"""How names are compared, and the model-labelled tables of tables/."""

import re
from pathlib import Path

TABLES = Path(__file__).parent / "tables"
MODULE = re.compile(r"[A-Za-z_]\w*(\.[A-Za-z_]\w*)*", re.ASCII)
PACKAGE = re.compile(r"[a-z0-9]+(-[a-z0-9]+)*")


def normalize(name):
    return re.sub(r"[-_.]+", "-", name).lower()


def letters(name):
    return re.sub(r"[-_.]", "", name).lower()


def top_level(module):
    return module.partition(".")[0]


def module_key(module):
    """The same key as moduleKey in src/packages/roots.ts."""
    top, dot, rest = module.partition(".")
    return top + dot + re.sub(r"[._]", "", re.sub(r"_v\d[a-z\d]{0,12}$", "", rest))


def is_stub(package):
    return package.startswith("types-") or package.endswith("-stubs")


def likeness(package, module):
    """3 if the module is the package's name, 2 if it is but for affixes, 1 if one holds the other, else 0."""
    name, module = letters(package), letters(module)
    if name == module:
        return 3
    stem = re.sub(r"^(python3?-|py-?|django-)|(-python3?|-?py|-sdk|-client|-python-sdk|-python-client)$", "", package)
    if letters(stem) == module:
        return 2
    return int(len(module) > 2 and (module in name or name in module))


def read_lines(name):
    """The lines of a table without comments. An indented line continues the one above."""
    text = re.sub(r"#.*", "", (TABLES / name).read_text())
    return [line for line in re.sub(r"\n +", " ", text).splitlines() if line.strip()]


def read_words(name):
    return {word for line in read_lines(name) for word in line.split()}


def read_rows(name):
    """Reads `key key: value value` lines. `a.{b,c}` stands for `a.b a.c`."""
    rows = {}
    for line in read_lines(name):
        keys, colon, values = line.partition(":")
        for key in expand(keys):
            if key in rows or not colon:
                raise SystemExit(f"tables/{name}: {key} {'has two rows' if colon else 'has no colon'}")
            rows[key] = expand(values)
    return rows


def expand(text):
    def spell_out(match):
        return " ".join(match[1] + item.strip() + match[3] for item in match[2].split(","))

    return re.sub(r"([^\s{]*)\{([^}]*)\}(\S*)", spell_out, text).split()


def unique(items):
    return list(dict.fromkeys(items))

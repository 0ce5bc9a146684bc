"""Merges the sources into each package's modules."""

import re
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

import sources
from names import MODULE, is_stub, likeness, module_key, normalize, read_rows, read_words, top_level, unique

ROOTS = read_words("shared-roots.txt")
GENERIC = read_words("generic-modules.txt")
FAMILIES = read_rows("families.txt")
# Left in an archive by mistake: no project imports these from a dependency.
JUNK = re.compile(
    r"[Tt]ests?|testing|[Dd]ocs?|[Ee]xamples?|[Ss]amples?|demos?|benchmarks?|build|dist|bin|venv|setup|conftest"
    r"|__\w+__|.*__mypyc|wheelhouse|node_modules|_binding|DUMMY|FAKE_NAME"
)
# Only this far down have packages been checked one by one.
REVIEWED_RANKS = 3000


@dataclass
class Package:
    modules: list
    """What it ships, the main module first."""
    vouched: set = field(default_factory=set)
    """Those that typeshed, Pants or modules.txt name, and so are no leak."""
    borrowed: list = field(default_factory=list)
    """What it provides by installing another package."""


def merge_packages(ranks):
    """Packages that no source covers are left out."""
    pigar, typeshed, pants = sources.pigar_modules(), sources.typeshed_modules(), sources.pants_modules()
    conda = {package: [module] for package, _, module in sources.conda_rows() if module}
    merged = {}
    for name in {*pigar, *typeshed, *pants, *conda, *ranks}:
        reviewed = usable(name, typeshed.get(name, []) + pants.get(name, []))
        modules = from_sources(name, reviewed, usable(name, pigar.get(name, [])), usable(name, conda.get(name, [])))
        if modules or (is_stub(name) and name in ranks):
            merged[name] = Package(modules + doubt(name, modules, ranks), set(reviewed))
    apply_overrides(merged, ranks)
    return merged


def apply_overrides(merged, ranks):
    overrides = read_rows("modules.txt")
    for name, words in overrides.items():
        special = {"=": [name.replace("-", "_")], "+": merged[name].modules if name in merged else []}
        modules = unique(module for word in words if word[0] != "@" for module in special.get(word, [word]))
        merged[name] = Package(modules, set(modules))
    for name, words in overrides.items():
        for pattern in (word[1:] for word in words if word[0] == "@"):
            lenders = [other for other in ranks if fnmatchcase(other, pattern) and other in merged]
            if not lenders:
                raise SystemExit(f"tables/modules.txt: {name} names @{pattern}, which is no ranked package")
            merged[name].borrowed += [module for other in lenders for module in merged[other].modules]


def from_sources(package, reviewed, archived, conda):
    if is_stub(package):
        # Some, like types-boto3-s3, are imported under their own name.
        return [module for module in archived if likeness(package, module) == 3]
    listed = reviewed + archived
    # conda-forge's one import is a test of its recipe, which may belong to a neighbour.
    listed += [module for module in conda if not listed or "." in module and likeness(package, module)]
    if all(likeness(package, module) < 3 for module in listed):
        listed += [module for module in conda if likeness(package, module) == 3]
    member = family_member(package)
    if member and (not listed or any(top_level(module) == top_level(member) for module in listed)):
        # A real spelling comes before the derived one.
        if not any(module_key(module) == module_key(member) for module in listed):
            listed.append(member)
    # An archive lists `google` for what is only `google.cloud.storage`.
    owned = {module for module in listed if not is_mere_parent(module, listed, member)}
    return sorted(owned, key=lambda m: (m.startswith("_"), -likeness(package, m), m in GENERIC, len(m), m))


def doubt(package, modules, ranks):
    """The root above a module that was derived from the name and never checked, in case the real one is irregular."""
    member = family_member(package)
    is_unchecked = member in modules and ranks.get(package, 0) > REVIEWED_RANKS
    return [top_level(member)] if is_unchecked and top_level(member) in ROOTS else []


def is_mere_parent(module, listed, member):
    is_shared = module in ROOTS or (member or "").startswith(module + ".")
    return is_shared and any(other.startswith(module + ".") for other in listed)


def usable(package, modules):
    names = (within_root(module) for module in modules if MODULE.fullmatch(module))
    return [name for name in names if likeness(package, name) == 3 or not JUNK.fullmatch(top_level(name))]


def within_root(module):
    """Cuts a module down to the top level, or to one part below its deepest shared root."""
    parts = module.split(".")
    depth = max((n for n in range(1, len(parts)) if ".".join(parts[:n]) in ROOTS), default=0)
    return ".".join(parts[: depth + 1])


ROOT_PREFIXES = {normalize(root): [root] for root in ROOTS} | FAMILIES


def family_member(package):
    """`azure.mgmt.compute` for azure-mgmt-compute: the longest family that starts the name, then the rest."""
    parts = re.sub(r"-cu\d\d$", "", package).split("-")
    for length in range(len(parts) - 1, 0, -1):
        if root := ROOT_PREFIXES.get("-".join(parts[:length])):
            member = f"{root[0]}.{'_'.join(parts[length:])}"
            return member if MODULE.fullmatch(member) else None
    return None

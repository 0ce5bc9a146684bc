"""Merges the sources into each package's modules, and picks the packages to suggest for each module."""

import re
from collections import defaultdict

import sources
from names import MODULE, is_stub, letters, likeness, module_key, normalize, read_rows, read_words, top_level

ROOTS = read_words("shared-roots.txt")
GENERIC = read_words("generic-modules.txt")
FAMILIES = read_rows("families.txt")
# Left in an archive by mistake: no project imports these from a dependency.
JUNK = re.compile(
    r"tests?|testing|docs?|examples?|samples?|demos?|benchmarks?|build|dist|bin|venv|setup|conftest|__\w+__|.*__mypyc"
)
# Only this far down have packages been checked for modules that they leak.
REVIEWED_RANKS = 3000


def merge_modules(ranks):
    """Each package's modules, the main one first. Packages that no source covers are left out."""
    pigar, typeshed, pants = sources.pigar_modules(), sources.typeshed_modules(), sources.pants_modules()
    conda = {package: [module] for package, _, module in sources.conda_rows() if module}
    overrides = read_rows("modules.txt")
    merged = {}
    for package in {*pigar, *typeshed, *pants, *conda, *overrides, *ranks}:
        reviewed = typeshed.get(package, []) + pants.get(package, [])
        modules = from_sources(package, reviewed, pigar.get(package, []), conda.get(package, []))
        override = overrides.get(package)
        if override is not None:
            merged[package] = apply_override(package, override, modules)
        elif modules or (is_stub(package) and package in ranks):
            merged[package] = modules
    return merged


def apply_override(package, override, modules):
    """`=` stands for the package's own name, and `+` for whatever the sources say."""
    special = {"=": [package.replace("-", "_")], "+": modules}
    return list(dict.fromkeys(module for word in override for module in special.get(word, [word])))


def from_sources(package, reviewed, archived, conda):
    reviewed, archived, conda = (usable(package, names) for names in (reviewed, archived, conda))
    if is_stub(package):
        # Some, like types-boto3-s3, are imported under their own name.
        return [module for module in archived if likeness(package, module) == 3]
    # conda-forge's one import is a test of the recipe: it can be too deep, or belong to a neighbour.
    conda = [within_root(module) for module in conda]
    listed = reviewed + archived
    if not listed or top_level(listed[0]) in ROOTS or any(top_level(module) in ROOTS for module in conda):
        listed += [module for module in conda if not listed or likeness(package, module)]
    member = family_member(package)
    if member and (not listed or any(top_level(module) == top_level(member) for module in listed)):
        # A real spelling comes before the derived one.
        if not any(module_key(module).lower() == module_key(member).lower() for module in listed):
            listed = [module for module in listed if not member.startswith(module + ".")] + [member]
    # An archive lists `google` for what is only `google.cloud.storage`.
    owned = {module for module in listed if not is_mere_parent(module, listed, member)}
    return sorted(owned, key=lambda m: (m.startswith("_"), -likeness(package, m), m in GENERIC, len(m), m))


def is_mere_parent(module, listed, member):
    is_shared = module in ROOTS or (member or "").startswith(module + ".")
    return is_shared and any(other.startswith(module + ".") for other in listed)


def usable(package, modules):
    return [
        module
        for module in modules
        if MODULE.fullmatch(module) and (likeness(package, module) == 3 or not JUNK.fullmatch(top_level(module)))
    ]


def within_root(module):
    """Cuts a module down to the top level, or to one part below its deepest shared root."""
    parts = module.split(".")
    depth = max((n for n in range(1, len(parts)) if ".".join(parts[:n]) in ROOTS), default=0)
    return ".".join(parts[: depth + 1])


ROOT_PREFIXES = {normalize(root): [root] for root in ROOTS} | FAMILIES


def family_member(package):
    """`azure.mgmt.compute` for azure-mgmt-compute: the longest family that starts the name, then the rest."""
    parts = package.split("-")
    for length in range(len(parts) - 1, 0, -1):
        if root := ROOT_PREFIXES.get("-".join(parts[:length])):
            member = f"{root[0]}.{'_'.join(parts[length:])}"
            return member if MODULE.fullmatch(member) else None
    return None


def choose_providers(modules, ranks, stdlib):
    """By module key, the package to suggest and then its rivals."""
    claims = defaultdict(list)
    for package in sorted(ranks, key=ranks.get):
        for module in modules.get(package, []):
            if module not in stdlib and is_worth_suggesting(package, module, modules, ranks):
                claims[module_key(module)].append((package, module))
    providers = {key: best_claims(claimants, modules, ranks) for key, claimants in claims.items()}
    for module, packages in read_rows("providers.txt").items():
        for package in packages:
            if module_key(module) not in map(module_key, modules.get(package, [])):
                raise SystemExit(f"tables/providers.txt: {package} does not list {module}")
        providers[module_key(module)] = packages
    return {key: packages for key, packages in providers.items() if packages}


def is_worth_suggesting(package, module, modules, ranks):
    if module in GENERIC or module in ROOTS:
        return False
    if likeness(package, module) >= 2 or "." in module:
        return True
    # A fork or a leak, if the name belongs to a package that is too little used to be ranked.
    namesake = normalize(module)
    has_namesake = namesake not in ranks and module in modules.get(namesake, [])
    if module == modules[package][0]:
        return ranks[package] <= REVIEWED_RANKS or likeness(package, module) > 0 or not has_namesake
    is_related = letters(modules[package][0]) in letters(module)
    return is_related or (ranks[package] <= REVIEWED_RANKS and not has_namesake)


def best_claims(claimants, modules, ranks):
    """Downloads decide, but a package named after the module counts for more than one that also ships it."""

    def distance(claim):
        package, module = claim
        is_main = module == modules[package][0]
        return ranks[package] * [8 if is_main else 40, 4 if is_main else 20, 1, 1][likeness(package, module)]

    first, *others = sorted(claimants, key=distance)
    rivals = [claim for claim in others if likeness(*claim) >= 2 and distance(claim) < 2 * distance(first)]
    return list(dict.fromkeys(package for package, _ in [first, *rivals]))

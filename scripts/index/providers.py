"""Picks the packages to suggest for each module. Only ranked packages are ever suggested."""

from collections import defaultdict
from fnmatch import fnmatchcase

from names import letters, likeness, module_key, normalize, read_rows, read_words, unique
from packages import GENERIC, REVIEWED_RANKS, ROOTS


def choose_providers(packages, ranks, stdlib):
    """By module key, the package to suggest and then its rivals."""
    patterns = read_words("never-suggested.txt")
    claims = defaultdict(list)
    for name in ranks:
        if name in packages and not any(fnmatchcase(name, pattern) for pattern in patterns):
            for module in packages[name].modules:
                if module not in stdlib and is_worth_suggesting(name, module, packages, ranks):
                    claims[module_key(module)].append((distance(name, module, packages, ranks), name, module))
    providers = {key: best_claims(sorted(found)) for key, found in claims.items()}
    for module, names in read_rows("providers.txt").items():
        for name in names:
            package = packages.get(name) if name in ranks else None
            if package is None or module not in package.modules + package.borrowed:
                raise SystemExit(f"tables/providers.txt: {name} is no ranked package that lists {module}")
        providers[module_key(module)] = names
    return providers


def is_worth_suggesting(name, module, packages, ranks):
    if module in GENERIC or module in ROOTS:
        return False
    package = packages[name]
    if likeness(name, module) >= 2 or "." in module or module in package.vouched:
        return True
    main = package.modules[0]
    if module != main:
        # An unrelated name beside the main one is more often a leak than an interface.
        return letters(main) in letters(module) or letters(name) in letters(module)
    # Perhaps a fork, if the name belongs to a package that is too little used to be ranked.
    namesake = packages.get(normalize(module))
    is_taken = namesake is not None and normalize(module) not in ranks and module in namesake.modules
    return ranks[name] <= REVIEWED_RANKS or likeness(name, module) > 0 or not is_taken


def distance(name, module, packages, ranks):
    """Downloads decide, but a package named after the module counts for more than one that also ships it."""
    penalties = [8, 4, 1, 1] if module == packages[name].modules[0] else [40, 20, 1, 1]
    return ranks[name] * penalties[likeness(name, module)]


def best_claims(claims):
    (least, first, _), *others = claims
    rivals = [name for far, name, module in others if likeness(name, module) >= 2 and far < 2 * least]
    return unique([first, *rivals])

"""Prints the imports of each file named on standard input, as CPython's `ast` gives them. Runs on 2.7 and 3.

Contexts follow the definitions in docs/rules.md to the letter, and share no code with the scan.
`doubts` names whatever around an import the scan may read more kindly than that.
"""
import ast
import gc
import json
import re
import sys
import warnings

ORDER = ["required", "lazy", "guarded", "typing"]
CATCHERS = {"ImportError", "ModuleNotFoundError", "Exception", "BaseException", "StandardError"}
MACHINE = ("sys.version", "sys.hexversion", "sys.platform", "sys.implementation", "os.name", "os.uname", "platform.")
FLAG = re.compile(r"_*(HAS|HAVE)_|.*_(AVAILABLE|INSTALLED)$|_*is_\w+_available$")
IMPORTERS = {"__import__", "builtins.__import__", "importlib.import_module", "importlib.__import__"}


def kind(node):
    return type(node).__name__


def weakest(*contexts):
    return max(contexts, key=ORDER.index)


def text_of(node):
    value = getattr(node, {"Constant": "value", "Str": "s"}.get(kind(node), "none"), None)
    return value if isinstance(value, (str, type(u""))) else None


def has_import(statements):
    return any(kind(node) in ("Import", "ImportFrom") for top in statements for node in ast.walk(top))


def statements_in(node):
    yield node
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.expr):
            for inner in statements_in(child):
                yield inner


def leaves(node):
    callee = getattr(getattr(node, "value", None), "func", None)
    name = getattr(callee, "attr", getattr(callee, "id", ""))
    return kind(node) in ("Return", "Raise", "Continue") or name in ("exit", "skip", "skipTest")


class File(object):
    def __init__(self, tree, may_call):
        self.may_call = may_call
        self.found = []
        self.origins = {}
        self.flags = set()
        self.errors = set()
        for node in statements_in(tree):
            if kind(node) == "Import":
                self.origins.update((name.asname, name.name) for name in node.names if name.asname)
            elif kind(node) == "ImportFrom":
                for name in node.names:
                    self.origins[name.asname or name.name] = "%s.%s" % (node.module or "", name.name)
        self.find_flags(tree.body, False)
        self.block(tree.body, "required", frozenset())

    def dotted(self, node):
        if kind(node) == "Attribute":
            return self.dotted(node.value) + "." + node.attr
        return self.origins.get(node.id, node.id) if kind(node) == "Name" else ""

    def names(self, node):
        return [self.dotted(part) for part in ast.walk(node) if kind(part) in ("Name", "Attribute")]

    def names_error(self, node):
        return any(name.split(".")[-1] in CATCHERS or name in self.errors for name in self.names(node))

    def catches(self, node):
        return any(handler.type is None or self.names_error(handler.type) for handler in getattr(node, "handlers", []))

    def is_guard(self, test):
        if any(kind(part) == "Name" and part.id in self.flags for part in ast.walk(test)):
            return True
        return any(
            name.startswith(MACHINE) or name.endswith("find_spec") or FLAG.match(name.split(".")[-1])
            for name in self.names(test)
        )

    def find_flags(self, body, guarded):
        """Module variables that hold a guard's test, or the outcome of a guarded import."""
        for node in body:
            if kind(node) in ("Assign", "AnnAssign") and node.value:
                targets = [t.id for t in getattr(node, "targets", None) or [node.target] if kind(t) == "Name"]
                constant = getattr(node.value, "id", repr(getattr(node.value, "value", "")))
                if self.is_guard(node.value) or (guarded and constant in ("True", "False", "None")):
                    self.flags.update(targets)
                if kind(node.value) in ("Tuple", "Name") and self.names_error(node.value):
                    self.errors.update(targets)
            elif self.catches(node):
                for part in [node.body, node.orelse] + [handler.body for handler in node.handlers]:
                    self.find_flags(part, has_import(node.body))
            elif kind(node) == "If":
                self.find_flags(node.body + node.orelse, guarded)

    def is_typing(self, test):
        if kind(test) == "BoolOp" and kind(test.op) == "And":
            return any(self.is_typing(part) for part in test.values)
        return self.dotted(test).split(".")[-1] == "TYPE_CHECKING"

    def branches(self, test):
        """What the body and the `else` of a condition do to the context."""
        if kind(test) == "UnaryOp" and kind(test.op) == "Not":
            return self.branches(test.operand)[::-1]
        otherwise = "guarded" if self.is_guard(test) else "lazy"
        if self.is_typing(test):
            return "typing", otherwise if kind(test) == "BoolOp" else "required"
        return otherwise, otherwise

    def block(self, body, context, doubts):
        for node in body:
            self.visit(node, context, doubts)
            ends = [part.body for part in getattr(node, "handlers", [])] + ([node.body] if kind(node) == "If" else [])
            if any(leaves(end[-1]) for end in ends):
                doubts |= {"after an exit"}

    def visit(self, node, context, doubts):
        inner = {}
        name = kind(node)
        if name == "Import":
            for alias in node.names:
                self.add(node, alias.name, None, alias.asname, 0, context, doubts)
        elif name == "ImportFrom":
            for alias in node.names:
                self.add(node, node.module or "", alias.name, alias.asname, node.level, context, doubts)
        elif name == "Call" and self.dotted(node.func) in IMPORTERS:
            first = node.args[:1] + [keyword.value for keyword in node.keywords if keyword.arg == "name"]
            if first and text_of(first[0]):
                self.found.append({"line": node.lineno, "call": text_of(first[0]), "context": context, "doubts": sorted(doubts)})
        elif name in ("FunctionDef", "AsyncFunctionDef", "Lambda"):
            inner = {"body": "lazy"}
        elif name in ("If", "IfExp"):
            inner = dict(zip(("body", "orelse"), self.branches(node.test)))
            doubts |= {"condition"}
        elif name in ("Try", "TryStar", "TryExcept") and self.catches(node):
            inner = dict.fromkeys(("body", "handlers", "orelse"), "guarded")
        elif any(getattr(handler.type, "id", "").islower() for handler in getattr(node, "handlers", [])):
            doubts |= {"a variable in a handler"}
        elif name in ("With", "AsyncWith"):
            for item in getattr(node, "items", [node]):
                call = item.context_expr
                if kind(call) == "Call" and self.dotted(call.func).endswith("suppress") and self.names_error(call):
                    inner = {"body": "guarded"}
            doubts |= {"with"}
        elif name in ("Match", "BoolOp"):
            doubts |= {"condition"}
        for field, value in ast.iter_fields(node):
            children = [child for child in (value if isinstance(value, list) else [value]) if self.matters(child)]
            self.block(children, weakest(context, inner.get(field, "required")), doubts)

    def matters(self, node):
        return isinstance(node, ast.AST) and (self.may_call or not isinstance(node, ast.expr))

    def add(self, node, module, item, alias, level, context, doubts):
        entry = {"line": node.lineno, "module": module, "item": item, "alias": alias, "level": level}
        self.found.append(dict(entry, context=context, doubts=sorted(doubts)))


def main():
    warnings.simplefilter("ignore")
    gc.disable()
    sys.setrecursionlimit(20000)
    for path in sys.stdin.read().splitlines():
        with open(path, "rb") as file:
            source = file.read()
        try:
            tree = ast.parse(source)
        except (SyntaxError, ValueError, TypeError, MemoryError):
            continue
        may_call = b"import_module" in source or b"__import__" in source
        print(json.dumps({"path": path, "imports": File(tree, may_call).found}))


main()

"""Prints what each notebook named on standard input imports, as nbformat, IPython and `ast` read it."""
import ast
import json
import sys
import warnings

import nbformat
from IPython.core.inputtransformer2 import TransformerManager


def modules_in(cell):
    for node in ast.walk(ast.parse(TransformerManager().transform_cell(cell))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (node.module or "" for _ in node.names)
        elif isinstance(node, ast.Call) and getattr(node.func, "attr", "") in ("run_cell_magic", "run_line_magic"):
            magic, *arguments = (argument.value for argument in node.args)
            if magic in ("time", "timeit", "capture", "prun", "px", "python", "python3") and "import " in arguments[-1]:
                yield from modules_in(arguments[-1])


warnings.simplefilter("ignore")
for path in sys.stdin.read().splitlines():
    try:
        notebook = nbformat.read(path, as_version=4)
    except Exception:
        continue
    language = notebook.metadata.get("kernelspec", {}).get("language") or "python"
    modules, whole = [], True
    for cell in notebook.cells:
        try:
            modules += modules_in(cell.source) if cell.cell_type == "code" and language == "python" else []
        except SyntaxError:
            whole = False
    print(json.dumps({"path": path, "modules": modules, "whole": whole}))

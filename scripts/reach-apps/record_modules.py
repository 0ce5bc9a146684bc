"""Runs a program with the network off, and writes which installed packages had a module in sys.modules.

usage: record_modules.py OUTPUT (MODULE:FUNCTION | SCRIPT.py) ARGUMENT...
"""

import importlib
import json
import os
import re
import runpy
import sys
from importlib.metadata import distributions


def refuse_network(event, _arguments):
    # Some programs start a process to look for updates, which this hook would not bind.
    if event in ("socket.connect", "socket.getaddrinfo", "socket.sendto", "subprocess.Popen", "os.fork"):
        raise FileNotFoundError("the network and other processes are off")


_, output, target, *arguments = sys.argv
sys.argv = [target, *arguments]
sys.addaudithook(refuse_network)
try:
    if target.endswith(".py"):
        sys.path[0] = os.path.dirname(target)
        runpy.run_path(target, run_name="__main__")
    else:
        module, function = target.split(":")
        sys.exit(getattr(importlib.import_module(module), function)())
finally:
    files = {getattr(module, "__dict__", {}).get("__file__") for module in list(sys.modules.values())}
    loaded = [
        re.sub(r"[-_.]+", "-", each.name).lower()
        for each in distributions()
        if any(str(file.locate()) in files for file in each.files or [])
    ]
    with open(output, "w") as stream:
        json.dump(sorted(loaded), stream)

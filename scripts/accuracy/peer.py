"""Runs a console script once for each line of standard input, without paying for its imports each time.

A line is a JSON list: the folder, a file for standard output, then the arguments. The answer is the exit status.
"""

import json
import os
import sys
from importlib.metadata import entry_points

tool = sys.argv[1]
main = entry_points(group="console_scripts")[tool].load()

for line in sys.stdin:
    folder, output, *arguments = json.loads(line)
    if os.fork() == 0:
        os.chdir(folder)
        os.dup2(os.open(output, os.O_WRONLY | os.O_CREAT | os.O_TRUNC), 1)
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
        sys.argv = [tool, *arguments]
        sys.exit(main())
    print(os.waitstatus_to_exitcode(os.wait()[1]), flush=True)

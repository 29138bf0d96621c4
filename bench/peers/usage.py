"""Runs a command, and adds its CPU seconds and peak memory to its output as a last line of JSON."""

import json
import resource
import subprocess
import sys

status = subprocess.call(sys.argv[1:])
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print("\n" + json.dumps({"cpu": usage.ru_utime + usage.ru_stime, "peak": peak}))
sys.exit(status)

"""Keeps some processes busy with one sum each, to show how much the machine's second core can add at all."""

import subprocess
import sys

if __name__ == "__main__":
    command = [sys.executable, "-c", "sum(number * number for number in range(60_000_000))"]
    sys.exit(max(process.wait() for process in [subprocess.Popen(command) for _ in range(int(sys.argv[1]))]))

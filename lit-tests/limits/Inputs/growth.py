"""Fails if checking large/NAME.as takes over RATIO times the instructions of small/NAME.as.

growth.py HAFT RATIO NAME...
"""
import re
import subprocess
import sys


def instructions(script: str) -> int:
    counter = ["valgrind", "--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=counts"]
    report = subprocess.run([*counter, sys.argv[1], "check", script], check=True, capture_output=True, text=True).stderr
    return int(re.findall(r"I\s+refs:\s+([\d,]+)", report)[-1].replace(",", ""))


with open("empty.as", "w", encoding="utf-8") as empty:
    empty.write("void main() { }\n")
start_up = instructions("empty.as")
ratios = {name: (instructions(f"large/{name}.as") - start_up) / (instructions(f"small/{name}.as") - start_up)
          for name in sys.argv[3:]}
print(ratios)
sys.exit(max(ratios.values()) > float(sys.argv[2]))

import csv
import sys
from collections import Counter

from tabulate import tabulate

kilos = Counter()
try:
    with open(sys.argv[1], newline="") as file:
        for row in csv.DictReader(file):
            kilos[row["species"]] += int(row["kilos"])
except (IndexError, OSError, ValueError) as error:
    print(f"Cannot read the landings: {error}", file=sys.stderr)
    sys.exit(3)

print(tabulate(kilos.most_common(), headers=["species", "kilos"]))

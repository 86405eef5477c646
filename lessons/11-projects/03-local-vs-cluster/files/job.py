import json
import sys
from collections import Counter, defaultdict

from catch import PARTITIONS, records

rejected = 0


def work(partition):
    global rejected
    by_boat = defaultdict(list)
    for record in records(partition):
        if record["kilos"] is None:
            rejected += 1
        else:
            by_boat[record["boat"]].append(record)

    totals = {boat: sum(record["kilos"] for record in group) for boat, group in by_boat.items()}
    with open(f"/tmp/part-{partition}.json", "w") as file:
        json.dump(totals, file)


def collect():
    totals = Counter()
    for partition in range(PARTITIONS):
        with open(f"/tmp/part-{partition}.json") as file:
            totals.update(json.load(file))

    for boat, kilos in totals.most_common():
        print(boat, kilos)
    print("rejected", rejected)


match sys.argv[1:]:
    case ["work", partition]:
        work(int(partition))
    case ["collect"]:
        collect()
    case ["local"]:
        for partition in range(PARTITIONS):
            work(partition)
        collect()

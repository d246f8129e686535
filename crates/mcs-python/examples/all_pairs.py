"""The table of `mcs stats --pairs`, computed in shards on a Dask cluster.

    python all_pairs.py genomes.fa [SCHEDULER_ADDRESS] > pairs.csv

Without an address it starts workers on this machine. Dask runs a shard again if its worker dies.
"""

import csv
import sys
from typing import Any

from distributed import Client, Future

import mcseq

Rows = list[dict[str, Any]]


def rows_of_shard(records: list[mcseq.Record], number: int, shards: int) -> Rows:
    """Dask already runs a task on each core, so each takes one thread."""
    return mcseq.MCS(records, threads=1).pairs(shard=(number, shards))


def submit(client: Client, records: list[mcseq.Record], shards: int) -> list[Future[Rows]]:
    """Start all shards. The records are the result of a task, so Dask can make them again too."""
    shared: Future[list[mcseq.Record]] = client.submit(list, records)
    return [client.submit(rows_of_shard, shared, k, shards) for k in range(1, shards + 1)]


def table(futures: list[Future[Rows]]) -> Rows:
    """The shards in order are the whole table."""
    return [row for future in futures for row in future.result()]


def main(path: str, address: str | None = None) -> None:
    with Client(address) as client:
        rows = table(submit(client, mcseq.read(path), shards=64))
    writer = csv.DictWriter(sys.stdout, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)


if __name__ == "__main__":
    main(*sys.argv[1:])

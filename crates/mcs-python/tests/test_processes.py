"""Signals, threads, forks and clusters."""

import multiprocessing
import os
import signal
import threading

import all_pairs
import pytest
from distributed import Client, LocalCluster, wait

import mcseq
from mcseq import MCS


def test_another_thread_runs_during_work_and_ctrl_c_ends_it(dna):
    """The count would take days, so this ends only if the GIL is free and the signal is seen."""
    # A shell starts its background jobs with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    started = threading.Event()
    s = MCS([dna(1_000_000), dna(1_000_000)], progress=lambda *_: started.set())
    threading.Thread(target=lambda: started.wait() and os.kill(os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        s.count()
    assert repr(s) and s


def test_what_the_callback_raises_ends_the_work(dna):
    def give_up(task, done, total):
        assert task and 0 <= done <= total
        raise TimeoutError

    with pytest.raises(TimeoutError):
        MCS([dna(100_000), dna(100_000)], progress=give_up).count()


def test_a_child_of_a_fork_can_work(dna):
    s = MCS([dna(2000), dna(2000)], threads=2)
    expected = s.count()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(MCS.count, [s]).get(timeout=120) == expected


def test_the_table_survives_the_death_of_a_worker(fasta, command):
    path = fasta(12, 700)
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster) as client:
        process_ids = client.run(os.getpid)
        futures = all_pairs.submit(client, mcseq.read(path), shards=16)
        # This worker holds a finished shard, which is lost with it.
        wait(futures[0])
        (holder, *_) = client.who_has([futures[0]])[futures[0].key]
        os.kill(process_ids[holder], signal.SIGKILL)
        rows = all_pairs.table(futures)

    def cell(value):
        return "NA" if value is None else f"{value:.6f}" if isinstance(value, float) else str(value)

    lines = [rows[0].keys(), *(row.values() for row in rows)]
    assert ["\t".join(map(cell, line)) for line in lines] == command(
        "stats", "--pairs", path
    ).splitlines()

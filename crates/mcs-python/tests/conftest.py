import os
import random
import subprocess

import pytest


@pytest.fixture
def dna():
    generator = random.Random(1)
    return lambda length: "".join(generator.choices("ACGT", k=length))


@pytest.fixture
def command():
    """Runs the `mcs` command, which `cargo xtask python` names in MCS_BINARY."""
    binary = os.environ.get("MCS_BINARY", "mcs")
    return lambda *arguments: subprocess.check_output([binary, *map(str, arguments)], text=True)


@pytest.fixture
def fasta(tmp_path, dna):
    def write(count, length):
        path = tmp_path / "records.fa"
        path.write_text("".join(f">r{number}\n{dna(length)}\n" for number in range(count)))
        return path

    return write

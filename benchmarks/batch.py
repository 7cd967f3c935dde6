"""How a design table's time falls with a second core, and how time and memory grow with its size.

python benchmarks/batch.py [cores] [growth] [--rounds N]

`cores` compares elapsed times, so it needs two idle cores. After a warm-up, each round runs one job and two, in
alternate order so that a drifting load favours neither. `growth` compares CPU times.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import openpyxl

TARGET = 1.7
COMMAND = [sys.executable, "-m", "cadplugin"]
PLANETARY = ["Ratio", "Output torque [N*m]", "Input speed [rpm]", "Material"]
GEAR = ["Module [mm]", "Teeth", "Width [mm]", "Bore [mm]"]
READ = """
import pathlib, sys
from cadplugin import Gear
from cadplugin.batch.table import read_table
read_table(pathlib.Path(sys.argv[1]), Gear)
"""


def gearboxes(count):
    return [PLANETARY, *([4 + n % 4, 2 + n / count * 4, 300, "POM"] for n in range(count))]


def gears(count):
    return [GEAR, *([2, 20 + n % 40, 10 + n % 100 / 4, 8] for n in range(count))]


def saved(rows, path):
    if path.suffix == ".csv":
        path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows), "utf-8")
    else:
        workbook = openpyxl.Workbook()
        for row in rows:
            workbook.active.append(row)
        workbook.save(path)
    return path


def measured(*command):
    """Elapsed and CPU seconds of the command with its workers, and the peak memory of the largest process in MB."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _pid, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"Failed: {' '.join(map(str, command))}")
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def cores(folder, rounds):
    for name, count, options in (("check", 160, []), ("build", 12, ["-o", folder / "packs", "--fresh"])):
        command = [*COMMAND, "batch", "planetary", folder / "table.csv", *options]
        saved(gearboxes(2), folder / "table.csv")
        measured(*command, "--jobs", "2")  # fills the caches of files and bytecode
        saved(gearboxes(count), folder / "table.csv")
        runs = {"1": [], "2": []}
        for number in range(rounds):
            for jobs in sorted(runs, reverse=number % 2 == 1):
                runs[jobs].append(measured(*command, "--jobs", jobs))
        (one, one_cpu, _), (two, two_cpu, _) = (zip(*runs[jobs], strict=True) for jobs in "12")
        ratios = [slow / fast for slow, fast in zip(one, two, strict=True)]
        print(
            f"{name} {count} gearboxes, medians of {rounds}: {median(one):.1f} s with one job, {median(two):.1f} s "
            f"with two: {median(ratios):.2f} × (from {min(ratios):.2f} to {max(ratios):.2f}; target {TARGET}). "
            f"CPU time {median(one_cpu):.1f} s and {median(two_cpu):.1f} s.",
            flush=True,
        )


def growth(folder):
    def reading(suffix):
        return lambda count: [sys.executable, "-c", READ, saved(gears(count), folder / f"table{suffix}")]

    def checking(count):
        table = saved(gears(count), folder / "table.csv")
        return [*COMMAND, "batch", "gear", table, "--summary", folder / "summary.csv", "--fresh"]

    for name, usual, command in (
        ("read CSV", 2000, reading(".csv")),
        ("read xlsx", 2000, reading(".xlsx")),
        ("check gears", 200, checking),
    ):
        (_, cpu, memory), (_, more_cpu, more_memory) = (measured(*command(count)) for count in (usual, 10 * usual))
        print(
            f"{name}, {usual} and {10 * usual} rows: {cpu:.1f} and {more_cpu:.1f} CPU s ({more_cpu / cpu:.1f} ×), "
            f"{memory:.0f} and {more_memory:.0f} MB"
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", default=["cores", "growth"], metavar="cores|growth")
    parser.add_argument("--rounds", type=int, default=3, help="for `cores`; the default is 3")
    arguments = parser.parse_args()
    if arguments.rounds < 1 or set(arguments.parts) - {"cores", "growth"}:
        parser.error("give cores or growth, and at least one round")
    with tempfile.TemporaryDirectory() as scratch:
        if "cores" in arguments.parts:
            cores(Path(scratch), arguments.rounds)
        if "growth" in arguments.parts:
            growth(Path(scratch))

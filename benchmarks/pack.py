"""How long the command line takes from a cold start, as a ratio to `import cadquery`, and its peak memory.

    python benchmarks/pack.py                         the planetary cases, against their targets
    python benchmarks/pack.py KIND [name=value ...]   any other design; the five machines have targets of their own

Every figure is the best of several runs, taken in turns. Memory is summed over the processes of a build, which needs
Linux; elsewhere it is that of the largest. Run it on an idle machine: elapsed time is what the targets speak of.
"""

import argparse
import compileall
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import cadplugin

MAIN_JOB = ["planetary", "ratio=5", "output_torque=4 N*m", "input_speed=300 rpm", "material=POM", "process=fdm"]
PINNED_HERRINGBONE = [
    *["planetary", "module=2", "width=20", "sun.teeth=18", "planet.teeth=18", "planet.count=3"],
    *["helix_angle=30", "herringbone=true", "material=POM", "process=fdm"],
]
MACHINE_TARGETS = {  # the ratio of `check`, and the ratio and megabytes of the whole pack
    **dict.fromkeys(("sheet-winch", "vehicle-winch", "wheel-clutch", "cable-ski"), (1, 12, 2000)),
    "derrick-crane": (3, 30, 4000),
}
OTHER_DUTIES = {  # for `check`, where the passes that sizing takes depend on the duty
    "derrick-crane": [
        {"load": "4 t", "reach": "24 m"},
        {"load": "2 t", "reach": "30 m", "lift": "30 m"},
        {"load": "16 t", "reach": "30 m", "lift": "250 m"},
    ],
}


class Case(NamedTuple):
    name: str
    arguments: list[str]
    most_ratio: float | None = None
    most_megabytes: float | None = None


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


def cases(design: list[str], folder: str) -> list[Case]:
    command = ["-m", "cadplugin"]
    stl, whole = ["--formats", "stl", "-o", f"{folder}/stl"], ["-o", f"{folder}/whole"]
    check_target, stl_target, whole_target = ((), (), ()) if design else ((), (0.35, 200), (4, 1500))
    if design and design[0] in MACHINE_TARGETS:
        check_ratio, *whole_target = MACHINE_TARGETS[design[0]]
        check_target = check_ratio, whole_target[1]
    others = [
        Case(
            f"check {' '.join(duty.values())}",
            [*command, "check", *design, *map("=".join, duty.items())],
            *check_target,
        )
        for duty in OTHER_DUTIES.get(" ".join(design), ())
    ]
    return [
        Case("import cadquery", ["-c", "import cadquery"]),
        Case("--help", [*command, "--help"]),
        Case("check", [*command, "check", *(design or MAIN_JOB)], *check_target),
        *others,
        Case("build --formats stl", [*command, "build", *(design or PINNED_HERRINGBONE), *stl], *stl_target),
        Case("build (whole pack)", [*command, "build", *(design or MAIN_JOB), *whole], *whole_target),
    ]


def resident_kilobytes(pid: int) -> int:
    """Of a process and its descendants together, or 0 where the system does not tell."""
    with suppress(OSError):
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        return pages * os.sysconf("SC_PAGE_SIZE") // 1024 + sum(resident_kilobytes(int(child)) for child in children)
    return 0


def measure(arguments: list[str]) -> Cost:
    with tempfile.TemporaryFile("w+") as log:
        start, peak = time.perf_counter(), 0
        process = subprocess.Popen([sys.executable, *arguments], stdout=log, stderr=log)
        while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
            peak = max(peak, resident_kilobytes(process.pid))
            time.sleep(0.01)
        seconds, (_pid, status, usage) = time.perf_counter() - start, ended
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 1):  # a design that fails a check costs as much as one that passes
            log.seek(0)
            sys.exit(log.read())
    largest = usage.ru_maxrss / (1024 if sys.platform == "darwin" else 1)
    return Cost(seconds, usage.ru_utime + usage.ru_stime, max(peak, largest) * 1024 / 1e6)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("design", nargs="*")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    for name in (
        "cadplugin",
        "calc",
        "parts",
        "assemblies",
        "exports",
    ):  # pip has compiled CadQuery, but not a checkout
        compileall.compile_dir(Path(cadplugin.__file__).parent.parent / name, quiet=2)
    with tempfile.TemporaryDirectory() as folder:
        chosen = cases(options.design, folder)
        rounds = [[measure(case.arguments) for case in chosen] for _run in range(options.runs)]
    costs = [Cost(*map(min, zip(*runs, strict=True))) for runs in zip(*rounds, strict=True)]
    print(f"{'':22}{'s':>7}{'ratio':>7}{'CPU s':>8}{'ratio':>7}{'MB':>7}  target")
    missed = False
    for case, cost in zip(chosen, costs, strict=True):
        ratio, cpu_ratio, target = cost.seconds / costs[0].seconds, cost.cpu_seconds / costs[0].cpu_seconds, ""
        if case.most_ratio and case.most_megabytes:
            met = ratio <= case.most_ratio and cost.megabytes < case.most_megabytes
            target, missed = (
                f"{case.most_ratio} and {case.most_megabytes} MB: {'met' if met else 'MISSED'}",
                missed or not met,
            )
        times = f"{cost.seconds:7.2f}{ratio:7.2f}{cost.cpu_seconds:8.2f}{cpu_ratio:7.2f}"
        print(f"{case.name:22}{times}{cost.megabytes:7.0f}  {target}")
    return missed


if __name__ == "__main__":
    sys.exit(main())

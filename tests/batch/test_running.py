"""`cadplugin batch` and `sweep`: verdicts, packs, crashes, resuming and interruption."""

import csv
import json
import math
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy
import openpyxl
import pandas
import pytest
from click.testing import CliRunner
from matplotlib.figure import Figure

import cadplugin
from cadplugin import cli
from cadplugin.batch import workers
from cadplugin.batch.sweeps import sweep
from support.stand import Stand

pytestmark = pytest.mark.usefixtures("small_kinds")
MIXED = "Name;Load [kN];Pin diameter\nlight;1,5;\nthin;10;2\nodd;much;\n"
COMMAND = """
import signal
from cadplugin import cli
from cadplugin.assemblies import registry
signal.signal(signal.SIGINT, signal.default_int_handler)  # tests that run in the background inherit an ignored one
registry.kinds = lambda: {"fragile": "support.fragile:Fragile"}
cli.main()
"""


@pytest.fixture
def in_this_process(monkeypatch):
    """Saves starting workers where they are not what is tested. Gives the titles of the rows that are run."""
    titles, outcome_of = [], workers.outcome_of
    monkeypatch.setattr(workers, "has_interpreter", lambda: False)
    monkeypatch.setattr(workers, "outcome_of", lambda task: titles.append(task.inputs.get("title")) or outcome_of(task))
    return titles


def batch(source, table, *arguments):
    Path("table.csv").write_text(table, "utf-8")
    return CliRunner().invoke(cli.main, ["batch", source, "table.csv", *arguments])


def summary(path="out/summary.csv", **options):
    return pandas.read_csv(path, keep_default_na=False, na_values=[""], **options)


def test_each_row_gets_the_verdict_and_the_pack_that_it_would_get_alone():
    result = batch("stand", MIXED, "pin.count=3", "-o", "out", "--formats", "stl,bom")
    rows = summary(sep=";", decimal=",")
    assert result.exit_code == 2
    assert "Line 4, refused: load: 'much' is not a force" in result.stdout
    assert result.stdout.endswith("3 rows: 1 pass, 1 fail, 1 refused.\n")
    assert (list(rows["Line"]), list(rows["Verdict"])) == ([2, 3, 4], ["pass", "fail", "refused"])
    assert rows["Governing check"][1] == "pin.shear"
    assert rows["Utilisation"][1] == pytest.approx(10_000 / math.pi / 100, abs=1e-3)
    alone = cadplugin.design(Stand, load="1.5 kN", pin_count=3, title="light").export("alone", "stl,bom")
    for file in alone.files:
        assert file.read_bytes() == Path("out/light", file.relative_to("alone")).read_bytes()
    assert rows["Mass [kg]"][0] == json.loads(Path("alone/manifest.json").read_bytes())["mass_kg"]
    assert not Path("out/odd").exists()


def test_without_a_folder_nothing_is_written_and_a_cell_overrides_the_file(in_this_process):
    Path("base.toml").write_text('format = 1\nkind = "stand"\nload = "10 kN"\npin.diameter = 2', "utf-8")
    assert batch("base.toml", "Name,Pin diameter\na,12\nb,auto").exit_code == 0
    assert batch("base.toml", "Name,Pin diameter\na,12\nb,").exit_code == 1
    assert sorted(path.name for path in Path().iterdir()) == ["base.toml", "table.csv"]


def test_a_row_without_inputs_does_not_pass_as_the_reference_design(in_this_process):
    assert "Line 3, refused: The row gives no input" in batch("stand", "Name,Lift\na,0\nb,").stdout


def test_a_price_applies_to_the_rows_that_have_its_part(in_this_process):
    table = "Name,Wheels,Price pin [EUR]\nwith,yes,\nwithout,no,\nbare,no,0.25"
    result = batch("stand", table, "prices.wheel=3", "prices.weel=1", "currency=EUR", "-o", "out", "--formats", "bom")
    assert result.exit_code == 0
    assert list(summary()["Cost"].fillna(0)) == [6, 0, 0.5]
    assert "prices.weel is for no part" in result.stdout and "prices.wheel" not in result.stdout
    assert cadplugin.load("out/with")._machine.prices == {"wheel": 3}
    assert "6.00,EUR" in Path("out/with/bom.csv").read_text("utf-8")


def test_names_stay_text_in_the_summary_and_inside_the_folder(in_this_process):
    table = "Name,Lift,Process\n=1+1,-0.01,\n../up,0,\nNUL,0,\nUP,0,\nx,0,@SUM(A1)"
    result = batch("stand", table, "-o", "out", "--formats", "stl")
    assert "line 3 has the folder UP already" in result.stdout
    assert sorted(path.parent.name for path in Path().glob("**/manifest.json")) == ["1-1", "NUL-pack", "up"]
    cells = [cell for row in csv.reader(Path("out/summary.csv").read_text("utf-8").splitlines()) for cell in row]
    assert [cell for cell in cells if cell.startswith(tuple("=+-@"))] == ["-0.01"]
    batch("stand", table, "--summary", "summary.xlsx")
    sheet = openpyxl.load_workbook("summary.xlsx").active
    assert (sheet["B2"].value, sheet["B2"].data_type, sheet["I2"].value) == ("=1+1", "s", -0.01)


def test_a_rerun_does_only_what_is_missing_or_changed(in_this_process):
    def rerun(table, *more):
        in_this_process.clear()
        result = batch("stand", table, "-o", "out", "--formats", "stl", *more)
        return result.stdout, "".join(in_this_process)

    table = "Name,Load [kN]\na,1\nb,2\nc,3\nd,4\n"
    assert rerun(table)[1] == "abcd"
    first = Path("out/summary.csv").read_bytes()
    with Path("out/.summary.csv.journal").open("a") as journal:
        journal.write('{"task": "cut sho')
    assert rerun(table)[1] == "" and Path("out/summary.csv").read_bytes() == first
    Path("out/a/stl/base.stl").unlink()
    assert rerun(table.replace("b,2", "b,5"))[1] == "ab"
    assert rerun(table)[1] == "b"
    assert rerun(table, "lift=0.1")[1] == rerun(table, "--formats", "bom")[1] == rerun(table, "--fresh")[1] == "abcd"
    assert "not from the table as it is now: d" in rerun(table.replace("d,4", "d,bad"))[0]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--summary", "table.csv"], "overwrite the table"),
        (["-o", "mine"], "no earlier run"),
        (["-o", "table.csv"], "cannot be written"),
        (["--formats", "stl"], "-o DIR"),
        (["-o", "out", "--formats", "stp"], "Did you mean step"),
        (["laod=1 kN"], "Did you mean load"),
    ],
)
def test_bad_options_are_refused_before_any_row_runs(arguments, words, in_this_process):
    Path("mine").mkdir()
    Path("mine/summary.csv").write_text("mine")
    result = batch("stand", MIXED, *arguments)
    assert (result.exit_code, in_this_process) == (2, []) and words in result.stderr
    assert (Path("table.csv").read_text("utf-8"), Path("mine/summary.csv").read_text()) == (MIXED, "mine")


def test_rows_that_crash_leave_nothing_and_the_others_go_on():
    table = "Name,Breaks\na,raising\nb,dying-in-the-pack\nc,never"
    result = batch("fragile", table, "-o", "out", "--formats", "stl,dxf", "-j", "1")
    assert (result.exit_code, list(summary()["Verdict"])) == (70, ["crashed", "crashed", "pass"])
    assert "the kernel gave up" in result.stdout and "Line 3, crashed: Its process crashed" in result.stdout
    assert [path.name for path in Path("out").iterdir() if path.is_dir()] == ["c"]


def test_a_row_that_hangs_is_stopped():
    result = batch("fragile", "Breaks\nhanging-in-the-pack", "-o", "out", "--formats", "dxf", "--timeout", "1")
    assert "stopped after 1 s" in result.stdout and not Path("out/line-2").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="sends Ctrl-C to a process group")
def test_ctrl_c_leaves_whole_packs_and_a_summary_of_what_was_done():
    batch("fragile", "Name,Breaks\nb,never", "-o", "out", "--formats", "stl")
    earlier = {path: path.read_bytes() for path in Path("out/b").rglob("*") if path.is_file()}
    Path("table.csv").write_text("Name,Breaks\na,odd\nb,hanging-in-the-pack\nc,never")
    arguments = ["batch", "fragile", "table.csv", "-o", "out", "--formats", "stl,dxf", "-j", "1"]
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[1])}
    with subprocess.Popen(
        [sys.executable, "-c", COMMAND, *arguments], env=environment, stderr=subprocess.PIPE, start_new_session=True
    ) as process:
        while process.poll() is None and not Path("out/b/.cadplugin-build/new/stl/base.stl").exists():
            time.sleep(0.05)
        os.killpg(process.pid, signal.SIGINT)
        errors = process.communicate(timeout=120)[1].decode()  # which also waits for any worker that lingers
    assert process.returncode == 130 and "Traceback" not in errors
    assert list(summary()["Verdict"]) == ["refused", "not run", "not run"]
    assert {path: path.read_bytes() for path in Path("out/b").rglob("*") if path.is_file()} == earlier
    assert not list(Path("out").glob("*/.cadplugin-build"))


def test_a_second_ctrl_c_does_not_stop_the_tidying_up(monkeypatch):
    cleared, stop = [], workers._kill

    def impatiently(pool, task):
        signal.raise_signal(signal.SIGINT)
        cleared.append(stop(pool, task))

    def interrupt(*_arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(workers, "_kill", impatiently)
    monkeypatch.setattr(workers, "_submitted", interrupt)
    with pytest.raises(KeyboardInterrupt):
        sweep("stand", {"lift": [1]})
    assert len(cleared) == 1


def test_a_dask_cluster_gives_the_same_summary_and_packs(in_this_process, monkeypatch):
    from distributed import LocalCluster

    batch("stand", MIXED, "-o", "here", "--formats", "stl")
    monkeypatch.setattr(workers, "outcome_of", cadplugin.batch.outcomes.outcome_of)
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, threads_per_worker=1, **loopback) as cluster:
        result = batch("stand", MIXED, "-o", "there", "--formats", "stl", "--dask", cluster.scheduler_address)
        assert cluster.scheduler.n_tasks == 3
    assert result.exit_code == 2
    for name in ("summary.csv", "light/manifest.json", "thin/stl/base.stl"):
        assert Path("there", name).read_bytes() == Path("here", name).read_bytes()


def test_a_sweep_gives_a_frame_and_a_plot_of_the_closed_form():
    with ThreadPoolExecutor(1) as executor:
        grid = {"pin_diameter": numpy.array([2, 4, 8]), "load": ["500 N", "2 kN"]}
        rows = sweep(Stand(wheels=False), grid, executor=executor, pin_count=1)
    frame = pandas.DataFrame(rows)
    assert list(frame["load"]) == [0.5, 2] * 3 and (rows.units["load"], rows.units["pin.shear"]) == ("kN", "MPa")
    assert list(frame["pin.shear"]) == pytest.approx(list(4e3 * frame["load"] / math.pi / frame["pin.diameter"] ** 2))
    assert list(frame["verdict"]) == ["fail", "fail", "pass", "fail", "pass", "pass"]
    axes = rows.plot("pin_diameter", "pin.shear", Figure().subplots())
    assert [line.get_label() for line in axes.lines] == ["load = 0.5 kN", "load = 2 kN", "fails a check"]
    assert list(axes.lines[1].get_ydata()) == list(frame["pin.shear"][1::2])
    assert (axes.get_xlabel(), list(axes.lines[2].get_xdata())) == ("pin.diameter [mm]", [2, 2, 4])
    with pytest.raises(cadplugin.InputError, match=r"Did you mean pin\.shear"):
        rows.plot("load", "pin.sheer")


def test_a_sweep_survives_a_dying_process_and_an_impossible_point():
    rows = sweep("fragile", {"breaks": ["dying", "never"], "wheels": [True, False]}, wheel_diameter=30)
    assert [row["verdict"] for row in rows] == ["crashed", "crashed", "pass", "refused"]
    assert len({tuple(row) for row in rows}) == 1 and rows[0]["mass_kg"] is None


def test_a_kind_that_no_worker_can_import_is_swept_here():
    class Own(Stand):
        kind = "own"

    assert [row["pin.diameter"] for row in sweep(Own, {"load": ["1 kN", "4 kN"]})] == [4, 8]


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        ({"laod": ["1 kN"]}, "Did you mean load"),
        ({"load": "1 kN"}, "not a list"),
        ({"load": [1]}, "no unit"),
        ({"lift": []}, "from 1 to"),
        ({"lift": range(100), "pin.count": range(1, 300)}, "to 20000 designs"),
    ],
)
def test_a_bad_grid_is_refused_at_once(grid, message):
    with pytest.raises(cadplugin.InputError, match=message):
        sweep("stand", grid)

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from cutcore import Part, Roll, Sheet, __version__, read_job, read_plan, solve
from cutcore.cli import main

from oracles.places import ROOT

FIXTURES = ROOT / "tests/fixtures"
FILES = {
    "parts.csv": "Name,L (mm),W (mm),Qty,Material,Notes\nA,720,560,4,Oak,\nB,400,300,2,Ash,",
    "bare.csv": "l,w,qty\n20,10,2",
    "stock.csv": "l,w,material,price\n244 cm,122 cm,OAK,90\n2000,1000,ash,40",
    "x_items.csv": "ID,WIDTH,HEIGHT,PROFIT,COPIES,ORIENTED\n0,6,5,7,3,1",
    "x_bins.csv": "ID,WIDTH,HEIGHT\n0,10,10",
    "job.json": '{"kind": "cutting-stock", "unit": "mm", "stock": [{"length": 90, "width": 50}],'
    '"parts": [{"length": 40, "width": 40, "quantity": 3, "name": "[red]\\u001b[2J\\u68da"}]}',
    "short.json": (FIXTURES / "cutting-stock.job.json").read_text("utf-8"),
    "broken.json": "{",
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text, "utf-8")

    def run(command):
        limit = ["--iterations", "20"] * command.startswith("solve")
        with pytest.raises(SystemExit) as stop:
            main([*command.split(), *limit])
        return stop.value.code, *capsys.readouterr()

    return run


def solved(run, arguments):
    status, _, errors = run(f"solve {arguments} -o plan.json")
    assert (status, errors) == (0, "")
    return read_plan("plan.json")


def test_solve_verify_export(run):
    assert solved(run, "job.json").objective == 2 * 90 * 50
    status, text, _ = run("verify plan.json")
    assert status == 0 and "the plan is valid" in text
    assert run("export plan.json -o plan.svg")[0] == 0
    assert "<svg" in Path("plan.svg").read_text("utf-8")
    assert run("--version")[:2] == (0, f"cutcore {__version__}\n")


def test_incomplete_and_invalid_plans_exit_with_1(run):
    assert run("solve short.json -o plan.json")[0] == run("verify plan.json")[0] == 1
    plan = solved(run, "job.json").to_dict()
    plan["layouts"][0]["placements"][0]["x"] = 80
    Path("plan.json").write_text(json.dumps(plan))
    for command in ("verify plan.json", "export plan.json -o plan.svg"):
        status, _, errors = run(command)
        assert status == 1 and "off the sheet" in errors
    assert not Path("plan.svg").exists()


def test_a_list_is_reported_as_understood(run):
    status, text, _ = run("solve parts.csv --sheet 2440x1220 --kerf 3.2 -o plan.json")
    assert status == 0 and len(read_plan("plan.json").layouts) == 2
    for fact in ("6 parts of 2 kinds, in mm", "ignored columns  Notes", "Oak: 4 parts"):
        assert fact in text


def test_sizes_are_in_the_lists_unit_or_name_their_own(run):
    job = solved(run, "parts.csv --sheet 8x4ft --sheet 2000x1000 --kerf 1/8in --trim 1cm").job
    assert job.stock == (Sheet(2438.4, 1219.2, trim=10), Sheet(2000, 1000, trim=10))
    assert (job.kerf, job.unit) == (3.175, "mm")
    job = solved(run, "bare.csv --sheet 8x4ft --kerf 1/8").job
    assert (job.stock, job.kerf, job.unit) == ((Sheet(96, 48),), 0.125, "in")
    assert solved(run, "parts.csv --unit cm --sheet 244x122").job.parts[0].length == 72


def test_a_list_on_rolls(run):
    job = solved(run, "parts.csv --roll 1330 --max-lanes 2 --trim 5").job
    assert (job.stock, job.max_lanes) == ((Roll(1330, trim=5),), 2)


def test_stock_lists_and_packingsolver_files(run):
    assert solved(run, "parts.csv --stock stock.csv").objective == 130
    assert solved(run, "x_items.csv --stock x_bins.csv").objective == 200
    assert solved(run, "x_items.csv --format packingsolver --kind knapsack").objective == 14


def test_options_change_a_job_file(run):
    options = "--kerf 2 --trim 1 --first-cut vertical --exact --no-rotate --min-offcut 5x4"
    job = solved(run, f"job.json {options} --sheet 100x100").job
    assert (job.kerf, job.first_cut, job.exact, job.min_offcut) == (2, "vertical", True, (5, 4))
    assert job.stock == (Sheet(100, 100, trim=1),) and not job.parts[0].rotate


def test_columns_and_method_parameters(run, monkeypatch):
    methods = []

    def spy(job, method, **options):
        methods.append(method)
        return solve(job, method, **options)

    monkeypatch.setattr("cutcore.cli.solve_command.solve_job", spy)
    options = "--column length=w --column width=1 --column quantity= --option strip-sets=3"
    plan = solved(run, f"bare.csv --sheet 50x50 --method rccg {options}")
    assert plan.job.parts == (Part(10, 20),) and methods[0].strip_sets == 3


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("missing.json", "missing.json: cannot be read"),
        ("broken.json", "broken JSON"),
        ("parts.csv", "needs stock"),
        ("parts.csv --sheet 2440", "length x width"),
        ("parts.csv --sheet 2,440x1220", "either 2440 or 2.44"),
        ("parts.csv --sheet 600x500", "row 2 ('A'): length x width is 720 x 560"),
        ("parts.csv --sheet 900x900 --roll 900", "--sheet is for sheets"),
        ("parts.csv --roll 900 --cuts free", "--cuts is for sheets"),
        ("parts.csv --stock stock.csv --sheet 900x900", "no price"),
        ("parts.csv --sheet 900x900 --column size", "--column is 'size'"),
        ("bare.csv --sheet 8x4ft --kerf 3mm", "--unit"),
        ("job.json --max-lanes 2", "--max-lanes is for rolls"),
        ("job.json --column length=1", "--column is for cut lists"),
        ("job.json --unit in", "the job is in 'mm'"),
        ("job.json --kerf -1", "not negative"),
        ("job.json --trim 25", "leaves nothing"),
        ("job.json --method rcg", "did you mean 'rccg'"),
        ("job.json --method brkga", "is for knapsack"),
        ("job.json --option moves=1", "auto has none"),
        ("job.json --method rccg --option sets=1", "strip_sets"),
        ("job.json --time-limit nan", "--time-limit is nan"),
        ("job.json --threads 0", "--threads is 0"),
        ("job.json --seed x", "--seed"),
        ("job.json --paper letter -o plan.svg", "--paper is for pdf"),
        ("job.json -o plan.doc", "extension"),
        ("job.json -o nowhere/plan.json", "nowhere"),
        ("job.json -o ./job.json", "is an input"),
        ("job.json -d .", "is an input"),
        ("parts.csv --stock stock.csv -o stock.csv", "is an input"),
        ("x_items.csv --format packingsolver -o x_bins.csv", "is an input"),
        ("job.json short.json -o plan.json", "--output-dir"),
        ("job.json job.json -d plans", "written twice"),
    ],
)
def test_bad_input_exits_with_2_and_writes_nothing(run, arguments, message):
    status, _, errors = run(f"solve {arguments}")
    assert status == 2 and message in errors
    assert {path.name: path.read_text("utf-8") for path in Path().iterdir()} == FILES


def test_an_input_is_not_overwritten_through_a_link(run):
    os.link("job.json", "other.json")
    assert run("solve job.json -o other.json")[0] == 2


def test_one_bad_file_does_not_lose_the_other_plans(run):
    options = "-d out/plans --save-as json --save-as svg"
    status, text, errors = run(f"solve job.json broken.json short.json {options}")
    assert status == 2 and "broken.json" in errors and "1 complete plan for 3 jobs" in text
    assert sorted(os.listdir("out/plans")) == ["job.json", "job.svg", "short.json", "short.svg"]


def test_verbose_lists_what_the_stats_hold(run):
    assert "Found by" not in run("solve job.json")[1]
    lines = run("solve job.json --verbose")[1].splitlines()
    heading = next(at for at, line in enumerate(lines) if line.startswith("Search: "))
    assert lines[heading].endswith("stopped by a proof")
    assert lines[heading + 1].split() == ["Seconds", "Best", "Bound", "Gap", "Found", "by"]
    gains = solve(read_job("job.json"), iterations=20).stats.history
    rows = lines[heading + 2 : lines.index("", heading)]
    assert [row.rpartition("  ")[2] for row in rows] == [gain.search for gain in gains]
    assert rows[-1].split()[1:5] == ["2", "sheets", "2", "0.00%"]
    text = run("solve job.json short.json --seeds 2 --verbose")[1]
    assert text.count("Found by") == 2 and "partial" in text


@pytest.fixture(params=[signal.default_int_handler, signal.SIG_IGN], ids=["heard", "ignored"])
def inherited_handler(request):
    """A shell starts a background job with Ctrl-C ignored."""
    before = signal.signal(signal.SIGINT, request.param)
    yield request.param
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_keeps_the_best_plan_and_skips_the_jobs_to_come(run, monkeypatch, inherited_handler):
    answers = []

    def interrupted(job, on_progress, **options):
        def press(progress):
            signal.raise_signal(signal.SIGINT)
            answers.append(on_progress(progress))
            return answers[-1]

        return solve(job, on_progress=press, **options)

    monkeypatch.setattr("cutcore.cli.solve_command.solve_job", interrupted)
    status, _, errors = run("solve job.json -o plan.json")
    assert (status, answers) == (0, [True]) and "best plan so far" in errors
    assert read_plan("plan.json").complete
    status, text, _ = run("solve job.json short.json -d plans")
    assert (status, os.listdir("plans")) == (1, ["job.json"]) and "1 unsolved" in text
    assert signal.getsignal(signal.SIGINT) is inherited_handler


def command(*arguments, **options):
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    return subprocess.run([sys.executable, *arguments], env=environment, check=False, **options)


def test_names_stay_text_on_an_ascii_terminal(run):
    done = command("-m", "cutcore", "solve", "job.json", "--sheet", "9x9", capture_output=True)
    assert done.returncode == 2 and rb"[red]\x1b[2J\u68da" in done.stderr


def test_a_closed_pipe_loses_no_output(run):
    reading, writing = os.pipe()
    os.close(reading)
    arguments = ["solve", "bare.csv", "--sheet", "50x50", "-o", "plan.json"]
    done = command("-m", "cutcore", *arguments, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (0, b"") and read_plan("plan.json").complete


def test_importing_the_package_loads_no_extra():
    code = "import sys, cutcore; print(*sys.modules)"
    loaded = set(command("-c", code, capture_output=True, text=True).stdout.split())
    extras = {"click", "rich", "openpyxl", "reportlab", "ezdxf", "dask", "cutcore.io"}
    assert "cutcore" in loaded and not loaded & extras

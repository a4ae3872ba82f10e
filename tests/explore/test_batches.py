import csv
import io
import json
from concurrent.futures import ThreadPoolExecutor

import pytest

import bbalg
from bbalg.explore import batches
from bbalg.runtime.errors import OutOfTime
from tests.formats.support import TORIC, records
from tests.runtime.support import as_system_clock, workers_do_the_work
from tests.support import rows


def test_distances_are_checked(run, table):
    head = "l,m,a,b,d\n" + "".join(f"3,3,1+x,1+y,{d}\n" for d in ("3", "≤ 4", ">=3"))
    assert run("batch", table(head))[0] == 0
    assert run("batch", table(head + "3,3,1+x,1+y,4\n"))[0] == 1
    hard = table("l,m,a,b,d\n21,18,x^3+y^10+y^17,y^5+x^3+x^19,34\n")
    assert [r.status for r in bbalg.batch(hard, timeout=0.1)] == ["undecided"]


@pytest.mark.filterwarnings("default:.*ignored the column '(source|status)'")  # it is printed
def test_csv_output_stays_text_and_reads_back(run, table):
    names = ["=1+1", "+x", "-x", "@sum", 'a "b", c']
    objects = [{"name": name, "l": 3, "m": 3, "a": "1+x", "b": "1+y"} for name in names]
    objects += [rows("tori")[0], rows("tori")[70], {"l": 2, "m": 2, "a": 1, "b": 1}]
    first = run("batch", table(json.dumps(objects)), "--distance")[1]
    out = run("batch", table(json.dumps(objects)), "--csv", "--distance")[1]
    assert [row[0] for row in csv.reader(io.StringIO(out))][1:5] == ["'" + n for n in names[:4]]
    assert run("batch", table(out))[1] == first


def test_a_row_whose_k_takes_too_long(run, table, monkeypatch):
    def too_slow(code):
        raise OutOfTime

    monkeypatch.setattr(bbalg.BBCode, "k", property(too_slow))
    path = table(json.dumps(TORIC | {"n": 18, "k": 2}))
    status, out, _ = run("batch", path, "--checked")
    assert [(status, r["k"], r["status"], r["checked"]) for r in records(out)] == [
        (0, None, "undecided", ["n"])
    ]
    assert run("batch", path, "--csv", "--checked")[1].endswith(",18,,,,undecided,n\n")


def test_the_total_budget_ends_the_run(table, monkeypatch):
    as_system_clock(monkeypatch, step=0.001)
    path = table("l,m,a,b,d\n" + "21,18,x^3+y^10+y^17,y^5+x^3+x^19,34\n" * 50)
    with pytest.warns(bbalg.BBAlgWarning, match="total time ran out, so the run stopped"):
        found = list(bbalg.batch(path, timeout=None, total_timeout=0.3))
    assert [r.status for r in found] in ([], ["undecided"])


def test_loading_the_search_leaves_the_rows_their_time(table, monkeypatch):
    clock = as_system_clock(monkeypatch)
    monkeypatch.setattr(batches, "load_kernels", lambda: clock.advance(5000))
    path = table("l,m,a,b,d\n3,3,1+x,1+y,\n" + "3,3,1+x,1+y,3\n" * 2)
    assert [r.checked for r in bbalg.batch(path, total_timeout=1000)] == [(), ("d",), ("d",)]
    assert clock.now == 5000


def test_a_batch_leaves_the_workers_of_another_alone(table):
    path = table("l,m,a,b,k\n" + "3,3,1+x,1+y,2\n" * 40)
    first = bbalg.batch(path, workers=2)
    second = bbalg.batch(path, workers=2)
    with workers_do_the_work(at_least=80), ThreadPoolExecutor(1) as other_thread:
        results = [next(first), other_thread.submit(next, second).result()]
        results += first
        results += other_thread.submit(list, second).result()
    assert [r.status for r in results] == ["ok"] * 80


def test_a_batch_leaves_the_warnings_of_other_threads_alone(table, monkeypatch):
    code_of = batches.cells.code_of

    def while_another_thread_warns(*arguments):
        with ThreadPoolExecutor(1) as other_thread:
            other_thread.submit(bbalg.Ring(5), "x + x").result()
        return code_of(*arguments)

    monkeypatch.setattr(batches.cells, "code_of", while_another_thread_warns)
    with pytest.warns(bbalg.BBAlgWarning, match="monomial x ") as shown:
        (result,) = bbalg.batch(table("l,m,a,b\n3,3,1+x+y+y,1+y\n"))
    assert (len(shown), len(result.messages)) == (1, 1)
    assert "monomial y " in result.messages[0]

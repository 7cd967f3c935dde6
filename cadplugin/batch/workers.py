"""Running tasks on every core, or on an executor that the user brings.

A pool whose process dies fails all its tasks and cannot tell which one did it. So each core gets a pool of one
process, and a crash or a hang costs just that row. The pools are loky's, which unlike those of `multiprocessing`
neither fork nor run the user's script again.
"""

import os
import signal
import sys
import threading
import time
from collections.abc import Generator, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Executor, Future, as_completed, wait
from contextlib import contextmanager
from typing import Any, NamedTuple

from cadplugin.batch.outcomes import Outcome, Task, Verdict, outcome_of
from cadplugin.calc.errors import InputError
from cadplugin.exports.jobs import has_interpreter
from cadplugin.exports.transaction import clear_away

LONGEST_ROW = 900  # s
Results = Generator[tuple[int, Outcome], None, None]


class _Running(NamedTuple):
    number: int
    pool: Any
    deadline: float


def on_every_core(tasks: Mapping[int, Task], jobs: int | None = None, timeout: float | None = None) -> Results:
    """The outcomes as they come. Closing the generator kills the workers, and clears their unfinished packs away."""
    if not has_interpreter() or not all(_importable(task) for task in tasks.values()):
        yield from ((number, outcome_of(task)) for number, task in tasks.items())
        return
    import loky

    waiting, timeout = list(tasks)[::-1], timeout or LONGEST_ROW
    pools = [_pool() for _job in range(min(jobs or loky.cpu_count(), len(tasks)))]
    idle, running = list(pools), dict[Future[Outcome], _Running]()
    try:
        while waiting or running:
            while waiting and idle:
                number, pool = waiting.pop(), idle.pop()
                running[_submitted(pool, tasks[number])] = _Running(number, pool, time.monotonic() + timeout)
            wait(running, 0.5, FIRST_COMPLETED)
            for future, (number, pool, deadline) in list(running.items()):
                if not future.done() and time.monotonic() < deadline:
                    continue
                outcome = _result(future) if future.done() else _too_slow(timeout)
                if outcome.verdict is Verdict.CRASHED:  # what state the kernel is in now is anyone's guess
                    _kill(pool, tasks[number])
                    pools[pools.index(pool)] = pool = _pool()
                del running[future]
                idle.append(pool)
                yield number, outcome
    finally:
        busy = {entry.pool: tasks[entry.number] for entry in running.values()}
        with _uninterrupted():
            for pool in pools:
                _kill(pool, busy.get(pool))


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """A second Ctrl-C must not cut short the tidying up after the first."""
    if threading.current_thread() is not threading.main_thread() or signal.getsignal(signal.SIGINT) is None:
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def on_executor(tasks: Mapping[int, Task], executor: Executor) -> Results:
    """The outcomes as they come. Closing the generator cancels the tasks that have not started."""
    futures: dict[Future[Outcome], int] = {}
    try:
        for number, task in tasks.items():
            futures[_submitted(executor, task)] = number
        yield from ((futures[future], _result(future)) for future in as_completed(futures))
    finally:
        for future in futures:
            future.cancel()


@contextmanager
def dask_executor(address: str) -> Iterator[Executor]:
    """The cluster whose scheduler listens at `address`."""
    try:
        import distributed
    except ImportError:
        raise InputError("dask", "Dask is not installed", 'Install it with pip install "cadplugin[dask]"') from None
    try:
        client = distributed.Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        remedy = "Give the address that `dask scheduler` prints"
        raise InputError("dask", f"no scheduler answers at {address} ({error})", remedy) from None
    with client:
        yield client.get_executor(pure=False)


def _importable(task: Task) -> bool:
    """A kind defined in a script would travel by value, with copies of units that are told apart by identity."""
    kind = task.kind
    return kind.__module__ != "__main__" and getattr(sys.modules.get(kind.__module__), kind.__name__, None) is kind


def _pool() -> Any:
    import loky

    threads = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    return loky.ProcessPoolExecutor(1, initializer=_start_worker, initargs=(os.getpid(),), env=threads)


def _start_worker(parent: int) -> None:
    """Ctrl-C is for the parent to act on. Should the parent be killed outright, its workers must not linger."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(1)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.getppid() == parent:  # on Windows, a virtual environment puts a launcher between the two
        threading.Thread(target=watch, daemon=True).start()


def _submitted(executor: Executor, task: Task) -> Future[Outcome]:
    try:
        return executor.submit(outcome_of, task)
    except RuntimeError as error:  # its process has died
        future: Future[Outcome] = Future()
        future.set_exception(error)
        return future


def _result(future: Future[Outcome]) -> Outcome:
    try:
        return future.result()
    except Exception as error:
        if type(error).__name__ in ("TerminatedWorkerError", "BrokenProcessPool", "KilledWorker"):
            return Outcome(Verdict.CRASHED, "Its process crashed or ran out of memory.")
        return Outcome(Verdict.CRASHED, f"No worker could run it ({type(error).__name__}: {error}).")


def _too_slow(timeout: float) -> Outcome:
    return Outcome(Verdict.CRASHED, f"It was stopped after {timeout:g} s. If it needs longer, raise --timeout.")


def _kill(pool: Any, task: Task | None) -> None:
    pool.shutdown(wait=True, kill_workers=True)
    if task and task.folder:
        clear_away(task.folder)

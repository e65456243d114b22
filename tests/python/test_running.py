"""Progress, Ctrl-C and the GIL, on a dense graph that no exact method finishes."""

import pickle
import signal
import threading

import pytest

import maxexposure as mx

QUESTIONS = {
    "solve": lambda coverage, **options: mx.solve(coverage, 60, **options),
    "target": lambda coverage, **options: mx.solve(coverage, target=900, **options),
    "curve": lambda coverage, **options: mx.curve(coverage, 60, **options)[-1],
    "fortify": lambda coverage, **options: mx.fortify(coverage, 60, 4, **options),
}


@pytest.fixture(autouse=True)
def heeding_ctrl_c():
    """A shell starts a job in the background with that signal ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.fixture(scope="module")
def endless():
    return mx.generate.random(300, alpha=0.8).coverage


@pytest.mark.parametrize("question", QUESTIONS)
def test_ctrl_c_gives_the_best_result(endless, question):
    seen = []

    def watch(progress):
        seen.append(progress)
        if len(seen) == 1:
            threading.Timer(0.05, signal.raise_signal, [signal.SIGINT]).start()

    with pytest.warns(RuntimeWarning, match="Ctrl-C"):
        result = QUESTIONS[question](endless, progress=watch, time_limit=100)
    assert result.status == "interrupted"
    assert result.exposed_weight == mx.evaluate(endless, result.removed).exposed_weight < result.upper_bound
    assert seen[0].lower_bound <= seen[0].upper_bound


def test_progress_tells_of_a_proved_plan_and_ctrl_c_keeps_it():
    coverage = mx.generate.scattered(500, depth=3).coverage
    seen = []

    def watch(progress):
        seen.append(progress.plan_status)
        if progress.plan_status and seen.count("optimal") == 1:
            signal.raise_signal(signal.SIGINT)

    with pytest.warns(RuntimeWarning, match="Ctrl-C"):
        plan = mx.fortify(coverage, 30, 500, progress=watch, time_limit=100)
    assert (seen[-1], plan.status, plan.newly_exposed_weight) == ("optimal", "optimal", 0)


def test_a_result_and_its_pickle_tell_of_the_search(endless):
    result = mx.solve(endless, 4, seed=3, threads=2)
    for each in (result, pickle.loads(pickle.dumps(result))):
        assert (each.seed, each.threads, each.nodes) == (3, 2, mx.solve(endless, 4, seed=3, threads=1).nodes)
    assert result.nodes > 0
    assert mx.evaluate(endless, result.removed).nodes is None


def test_other_threads_run_meanwhile(endless):
    """Without progress, as a callback would let them in anyway."""
    beats = 0
    solver = threading.Thread(target=mx.solve, args=(endless, 60), kwargs={"time_limit": 1, "threads": 1})
    solver.start()
    while solver.is_alive():
        solver.join(0.001)
        beats += 1
    assert beats > 10


def test_python_may_exit_while_a_thread_solves(python):
    script = """
import threading, time, maxexposure as mx
class Slow:
    def __del__(self, sleep=time.sleep): sleep(0.3)
slow_exit = Slow()
job = mx.generate.random(300, alpha=0.8).coverage, 60
threading.Thread(target=mx.solve, args=job, daemon=True).start()
time.sleep(0.2)
print("done")
"""
    assert python(script) == "done\n"


def test_an_error_in_the_callback_ends_the_run(endless):
    with pytest.raises(ZeroDivisionError):
        mx.solve(endless, 60, progress=lambda _: 1 / 0)


def test_progress_is_shown_on_request(endless, capfd):
    assert mx.solve(endless, 60, time_limit=0.8).status == "time_limit"
    assert capfd.readouterr() == ("", "")
    mx.solve(endless, 60, time_limit=1.5, progress=True)
    assert " s: the answer is from " in capfd.readouterr().err

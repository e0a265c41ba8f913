import numpy as np
import pytest
from scipy.optimize import minimize

from geomgen.families.roller_screw.rating import sharing
from geomgen.families.roller_screw.rating.sharing import ThreadRow, share

SUPPORTS = ["same-end", "opposite-ends"]
SCREW = ThreadRow(threads=12, pitch=2.0, contact=4e-4, exponent=2 / 3, teeth=1e-5, bar=2e-7)
NUT = ThreadRow(threads=10, pitch=2.0, contact=3e-4, exponent=2 / 3, teeth=2e-5, bar=1e-7)


@pytest.mark.parametrize("support", SUPPORTS)
def test_loads_are_those_of_least_energy_in_a_chain_of_springs(support):
    load, roller_bar = 2000.0, 3e-7

    def energy(parts):
        on_screw, on_nut = load * parts[:12], np.pad(load * parts[12:], 1)
        in_screw = load - np.cumsum(on_screw)[:-1]
        in_roller = np.cumsum(on_screw - on_nut)[:-1]
        in_nut = (load if support == "same-end" else 0) - np.cumsum(on_nut)[:-1]
        total = SCREW.bar * in_screw**2 + roller_bar * in_roller**2 + NUT.bar * in_nut**2
        total = total.sum() * 2.0 / 2
        for row, loads in ((SCREW, on_screw), (NUT, on_nut)):
            total += np.sum(0.6 * row.contact * np.abs(loads) ** (5 / 3) + row.teeth * loads**2 / 2)
        return total

    sums = {"type": "eq", "fun": lambda parts: [parts[:12].sum() - 1, parts[12:].sum() - 1]}
    least = minimize(energy, np.full(22, 0.09), constraints=sums, tol=1e-13)
    solved = share(load, [SCREW, NUT], roller_bar, support)
    assert np.concatenate(solved.loads) == pytest.approx(load * least.x, rel=1e-4)


def test_linear_springs_follow_the_closed_form_of_a_bolt_and_nut():
    row = ThreadRow(threads=40, pitch=1.0, contact=1e-4, exponent=1.0, teeth=0.0, bar=2e-7)
    (loads,) = share(1000.0, [row], 1e-7, "same-end").loads
    decay = np.sqrt(3e-7 / 1e-4)
    expected = 1000 * decay * np.cosh(decay * (40 - np.arange(40) - 0.5)) / np.sinh(decay * 40)
    assert loads == pytest.approx(expected, rel=1e-3)


def test_rigid_bars_share_evenly():
    row = ThreadRow(threads=8, pitch=2.0, contact=4e-4, exponent=2 / 3, teeth=1e-5, bar=0.0)
    solved = share(800.0, [row, row], 0.0, "same-end")
    assert solved.factor == pytest.approx(1)
    assert solved.deflection == pytest.approx(2 * (4e-4 * 100 ** (2 / 3) + 1e-5 * 100))


@pytest.mark.parametrize("support", SUPPORTS)
def test_stiffness_is_the_slope_of_the_deflection(support):
    low, middle, high = (share(load, [SCREW, NUT], 3e-7, support) for load in (999, 1000, 1001))
    assert middle.stiffness == pytest.approx(2 / (high.deflection - low.deflection), rel=1e-5)


def test_opposite_ends_share_better():
    same, opposite = (share(2000.0, [SCREW, NUT], 3e-7, support) for support in SUPPORTS)
    assert same.factor < opposite.factor < 1


@pytest.mark.parametrize("support", SUPPORTS)
@pytest.mark.parametrize("threads", [41, 150, 400])
def test_groups_of_threads_give_what_single_threads_do(support, threads, monkeypatch):
    rows = [ThreadRow(threads, 0.4, 4e-4, 2 / 3, 1e-5, bar) for bar in (2e-7, 1e-7)]
    grouped = share(8000.0, rows, 3e-7, support)
    monkeypatch.setattr(sharing, "MOST_STATIONS", 1000)
    single = share(8000.0, rows, 3e-7, support)
    assert grouped.factor == pytest.approx(single.factor, rel=0.02)
    assert grouped.stiffness == pytest.approx(single.stiffness, rel=0.02)


def test_loads_add_up_whatever_the_proportions():
    random = np.random.default_rng(6)
    for _ in range(300):
        rows = [
            ThreadRow(
                int(10 ** random.uniform(0, 3)),
                1.0,
                10 ** random.uniform(-5, -2),
                random.choice([2 / 3, 0.9]),
                10 ** random.uniform(-7, -3),
                10 ** random.uniform(-9, -4),
            )
            for _ in range(random.integers(1, 3))
        ]
        load = 10 ** random.uniform(-3, 7)
        solved = share(load, rows, 10 ** random.uniform(-9, -4), random.choice(SUPPORTS))
        for row, loads in zip(rows, solved.loads, strict=True):
            assert len(loads) == row.threads
            assert loads.min() >= 0
            assert loads.sum() == pytest.approx(load, rel=1e-7)

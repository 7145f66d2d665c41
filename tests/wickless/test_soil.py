import math

import numpy as np
import pytest
from scipy.linalg import eigh_tridiagonal

from hp_core.common.errors import InputError
from hp_core.surfaces.soil import cylinder_response, get_soil
from hp_xl.functions import HP_ZSOIL

from .ground_job import permafrost


def rings(fourier, wall_resistance=None, count=300):
    """Finite volumes round a cylinder of radius 1 in soil with k = α = 1, integrated exactly in time.

    With no `wall_resistance` a unit heat flow enters, and the wall's rise is returned. With one, a unit temperature
    lies behind it, and the heat flow and its sum over time are returned.
    """
    faces = np.geomspace(1, 1 + 12 * math.sqrt(fourier), count + 1)
    capacity, step = math.pi * np.diff(faces**2), math.log(faces[1]) / (2 * math.pi)
    entry = 0 if wall_resistance is None else 1 / (wall_resistance + step / 2)
    diagonal = np.r_[1 / step + entry, np.full(count - 1, 2 / step)] / capacity
    rates, modes = eigh_tridiagonal(diagonal, -1 / step / np.sqrt(capacity[1:] * capacity[:-1]))
    weights, grown = modes[0] ** 2 / capacity[0] / rates, -np.expm1(-rates * fourier)
    if wall_resistance is None:
        return weights @ grown + step / 2
    return entry * (1 - entry * weights @ grown), entry * (fourier - entry * weights @ (fourier - grown / rates))


@pytest.mark.parametrize("fourier", [0.01, 1, 30, 1e3, 1e5])
def test_the_cylinder_against_finite_volumes(fourier):
    assert cylinder_response(fourier) == pytest.approx(rings(fourier), rel=5e-4)


def test_it_starts_as_a_flat_wall_and_ends_as_a_line_source():
    assert cylinder_response(1e-8) == pytest.approx(1e-4 / math.pi**1.5, rel=2e-4)
    assert cylinder_response(1e8) == pytest.approx((math.log(4e8) - np.euler_gamma) / (4 * math.pi), rel=1e-5)


@pytest.mark.parametrize(("fourier", "most"), [(1, 0.27), (30, 0.10), (1000, 0.04)])
@pytest.mark.parametrize("wall_resistance", [0, 0.3, 3])
def test_the_stated_error_between_fixed_temperatures(fourier, most, wall_resistance):
    error = 1 / (wall_resistance + cylinder_response(fourier)) / rings(fourier, wall_resistance)[0] - 1
    assert 0 < error < most


def test_the_permafrost_job_against_finite_volumes():
    found = permafrost().results()
    time_scale, conductance = 0.04445**2 * 2e6 / 1.8, 1.8 * 8
    flow, total = rings(90 * 86400 / time_scale, conductance / found["pipe_conductance"])
    assert 1 < found["duty"] / (23 * conductance * flow) < 1.02
    assert 1 < found["heat_carried"] / (23 * conductance * total * time_scale) < 1.03


def test_the_cell_takes_ranges_and_figures_of_ones_own():
    days = np.array([1, 10, 100])
    expected = [rings(1e-6 * 86400 * day / 0.05**2) / (2 * 30) for day in days]
    found = HP_ZSOIL("soil", 0.1, 30, [f"{day} d" for day in days], 2, "2 MJ/m3 K")
    assert np.ravel(found) == pytest.approx(expected, rel=5e-4)
    assert HP_ZSOIL("Frozen Silt", 0.1, 30, "10 d", 2) == pytest.approx(expected[1], rel=5e-4)


@pytest.mark.parametrize(
    ("name", "entry"),
    [
        ("clay", "Solids, clay or silt"),
        ("sand", "Solids, sand and gravel"),
        ("rock", "Stone, natural, sedimentary rock"),
    ],
)
def test_the_tabulated_soils_are_as_credited(name, entry):
    from ht.insulation import building_materials

    density, conductivity, heat_capacity = building_materials[entry]
    assert (get_soil(name).conductivity, get_soil(name).heat_capacity) == (conductivity, density * heat_capacity)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("soil", 0.1, 8, "9 d"), "name a typical one"),
        (("clay", 0.1, 8, 90), '"90 d"'),
        (("clay", 0.1, 8, 0), "above 0"),
    ],
)
def test_refusals(arguments, words):
    with pytest.raises(InputError, match=words):
        HP_ZSOIL(*arguments)

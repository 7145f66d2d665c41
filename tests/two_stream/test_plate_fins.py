import math

import numpy as np
import pytest

from hp_core.common.cautions import collect_cautions
from hp_core.common.errors import InputError
from hp_core.properties.streams.medium import Properties
from hp_core.surfaces.banks import Bank
from hp_core.surfaces.fins import Fins, PlateFins, fin_efficiency
from hp_core.surfaces.plate_fins import gray_webb_colburn, gray_webb_friction, wang_colburn, wang_friction
from hp_xl import functions as f

INCH = 0.0254
AIR = Properties(1006.0, 1.2, 1.82e-5, 0.0259)


def coil(tube=0.0127, rows=6, contact=0.0, staggered=True, wave=0.0):
    fins = PlateFins(0.15e-3, 12 / INCH, 220.0, contact, math.radians(wave))
    return Bank(tube, 1.0, 20, rows, 2.5 * tube, 2.165 * tube, staggered, fins)


def kays_and_london():
    """Their surface 8.0-3/8T."""
    return Bank(0.376 * INCH, 1.0, 10, 4, INCH, 0.866 * INCH, True, PlateFins(0.013 * INCH, 8 / INCH, 220.0))


def test_the_geometry_is_that_of_a_published_surface():
    bank = kays_and_london()
    assert bank.flow_area / (bank.width * bank.length) == pytest.approx(0.534, rel=0.005)
    assert bank.area / (INCH * 0.866 * INCH) * 0.3048 == pytest.approx(179, rel=0.05)


@pytest.mark.parametrize(("reynolds", "worked", "measured"), [(400, 0.0151, 0.0151), (4000, 0.0066, 0.006)])
def test_colburn_factor_against_measurement(reynolds, worked, measured):
    surface = kays_and_london().plates
    j = surface.colburn(reynolds * surface.collar / surface.hydraulic_diameter)
    assert j == pytest.approx(worked, rel=0.02)
    assert j == pytest.approx(measured, rel=0.11)


@pytest.mark.parametrize("rows", [1, 2, 4, 6])
def test_the_two_correlations_agree_where_both_hold(rows):
    surface = coil(rows=rows).plates
    assert wang_colburn(surface, 4000.0) == pytest.approx(gray_webb_colburn(surface, 4000.0), rel=0.15)
    assert wang_friction(surface, 4000.0) == pytest.approx(gray_webb_friction(surface, 4000.0), rel=0.15)


def test_there_is_no_step_from_small_tubes_to_large():
    banks = [coil(tube) for tube in np.linspace(0.012, 0.018, 121)]
    values = np.array([(b.film(AIR, 3 * b.width).coefficient, b.pressure_drop(AIR, 3 * b.width)) for b in banks])
    assert np.abs(np.diff(np.log(values), axis=0)).max() < 0.01
    assert (banks[0].film_method, banks[-1].film_method) == ("Wang, Chi and Chang", "Gray and Webb")


@pytest.mark.parametrize("tube", [0.0095, 0.0159])
@pytest.mark.parametrize("rows", [1, 2, 8])
@pytest.mark.parametrize("wave", [0, 14])
def test_more_air_always_gives_more_heat_and_more_drop(tube, rows, wave):
    bank, flows = coil(tube, rows, wave=wave), np.geomspace(1e-12, 50, 300)
    for values in (bank.film(AIR, flows).coefficient, bank.pressure_drop(AIR, flows)):
        assert values[0] > 0
        assert (np.diff(values) > 0).all()


@pytest.mark.parametrize("coefficient", [20.0, 60.0, 150.0])
def test_schmidt_is_near_the_exact_round_fin_of_equal_area(coefficient):
    bank = coil()
    height = math.sqrt(bank.transverse_pitch * bank.longitudinal_pitch / math.pi) - bank.root_diameter / 2
    exact = fin_efficiency(coefficient, bank.root_diameter, height, 0.15e-3, 220.0)
    assert bank.with_coefficient(coefficient).fin_efficiency == pytest.approx(exact, rel=0.03)


@pytest.mark.parametrize("bank", [coil(), Bank(0.025, 1, 10, 4, 0.06, 0.055, True, Fins(0.012, 4e-4, 300, 45))])
def test_a_wet_fin_is_a_dry_one_under_a_greater_load(bank):
    wet = bank.with_coefficient(50.0, np.array([1.0, 2.5]))
    assert wet.coefficient == 50
    assert wet.effective_area == pytest.approx(bank.with_coefficient(np.array([50.0, 125.0])).effective_area)


def test_contact_is_in_series_on_the_tube():
    perfect, loose = coil(), coil(contact=2e-4)
    film = perfect.film(AIR, 2.0)
    assert 1 / loose.bare_coefficient(film) - 1 / perfect.bare_coefficient(film) == pytest.approx(2e-4)


@pytest.mark.parametrize("rows", [2, 6])
def test_wavy_fins_against_wangs_earlier_correlation_for_small_tubes(rows):
    surface, reynolds = coil(0.00952, rows, wave=15).plates, 3000.0
    slope, ln = surface.wave_slope, math.log(reynolds)
    pitch, along, across = surface.fin_pitch, surface.longitudinal_pitch, surface.transverse_pitch
    power = (pitch / surface.collar) ** 0.6 * (along / surface.hydraulic_diameter) ** 0.54 * rows**-0.284
    earlier = 0.324 * reynolds ** (-0.229 + 0.115 * power * math.log(0.5 * slope)) * rows**0.428
    earlier *= (pitch / along) ** (-0.251 + 0.232 * rows**1.37 / (ln - 2.303)) * (along / across) ** (
        0.502 * (ln - 2.54)
    )
    earlier *= slope ** (
        -0.439 * (pitch / surface.hydraulic_diameter) ** 0.09 * (along / across) ** -1.75 * rows**-0.93
    )
    assert surface.colburn(reynolds) == pytest.approx(earlier, rel=0.2)
    plain = coil(0.00952, rows).plates
    assert surface.colburn(reynolds) > plain.colburn(reynolds)
    assert surface.friction(reynolds) > plain.friction(reynolds)


def test_the_cells_give_the_banks_figures():
    bank, air = coil(contact=1e-4), Properties(*(f.HP_STREAMPROP("air", name, 20) for name in Properties._fields))
    plates = bank.transverse_pitch, bank.longitudinal_pitch, "0.15 mm", "12 fpi", 220
    sizes = "air", 20, 2.0, 0.0127, 1.0, 20, 6, *plates
    assert f.HP_PLATEFILM(*sizes) == pytest.approx(bank.bare_coefficient(bank.film(air, 2.0)))
    assert f.HP_PLATEDP(*sizes) == pytest.approx(bank.pressure_drop(air, 2.0))
    assert f.HP_PLATEEFF(60, 0.0127, *plates) == pytest.approx(bank.with_coefficient(60.0).fin_efficiency)


def test_doubts_and_refusals():
    for bank, words in ((coil(0.0254), "collar diameter"), (coil(staggered=False), "staggered")):
        with collect_cautions() as heard:
            bank.film(AIR, 2.0)
        assert any(words in warning for warning in heard)
    with collect_cautions() as heard:
        coil().film(AIR, 2.0)
    assert not heard
    with pytest.raises(InputError, match="contact_resistance"):
        coil(contact=-1.0)
    with pytest.raises(InputError, match="transverse_pitch"):
        Bank(0.0127, 1, 10, 4, 0.013, 0.03, True, PlateFins(2e-4, 400, 220))

import numpy as np
import pytest

from hp_core.common.errors import InputError
from hp_core.properties.fluid import PROPERTIES
from hp_core.properties.fluids import LISTED_FLUIDS
from hp_xl.functions import HP_FLUIDCONST, HP_FLUIDS, HP_PROP, HP_PROPSOURCE, HP_TSAT

from .helpers import warnings_of


def test_one_bad_temperature_spoils_only_its_cell():
    found = HP_PROP("ammonia", "Vapor Pressure", [-100, -33.32, 200])
    assert np.isnan(found[[0, 2]]).all()
    assert found[1] == pytest.approx(101325, rel=1e-3)


def test_saturation_temperature():
    assert HP_TSAT("water", ["1 MPa", "0 barg"]) == pytest.approx([179.88, 99.97], abs=0.05)  # steam tables
    with pytest.raises(InputError, match="for water it must be from 611"):
        HP_TSAT("water", "30 MPa")
    assert "extrapolated" in warnings_of(HP_TSAT, "potassium", "2 MPa")[0]
    assert warnings_of(HP_TSAT, "potassium", "1 atm") == []


def test_constants_of_water():
    names = [
        "molar mass",
        "freezing point",
        "boiling point",
        "critical temperature",
        "critical pressure",
        "useful high",
    ]
    expected = [0.018015268, 0.01, 100, 373.946, 22.064e6, 200]  # IAPWS
    assert HP_FLUIDCONST("water", names) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("fluid", "constant"), [("CO2", "boiling point"), ("benzene", "useful low")])
def test_a_constant_that_a_fluid_lacks(fluid, constant):
    with pytest.raises(InputError, match="has no"):
        HP_FLUIDCONST(fluid, constant)


def test_sources_in_words():
    assert HP_PROPSOURCE("K", "pressure").endswith("potassium library; valid from 326.85 °C to 1026.85 °C")
    assert HP_PROPSOURCE("caesium", "surface tension").startswith("estimate: a typical value")
    assert HP_PROPSOURCE("pentane", "merit").count("CoolProp") == 3
    assert "1.667" in HP_PROPSOURCE("sodium", "sound speed")
    assert "thermo" in HP_PROPSOURCE(["ammonia", "acetone"], "liquid viscosity")[1]


def test_sources_as_a_table():
    standing = {row[0]: row[4] for row in HP_PROPSOURCE("sodium")[1:]}
    assert list(standing) == list(PROPERTIES)
    names = ("pressure", "vapour_viscosity", "vapour_conductivity")
    assert [standing[name] for name in names] == ["data", "estimate", "refused"]


def test_the_list_of_fluids():
    rows = {row[0]: row for row in HP_FLUIDS()[1:]}
    assert tuple(rows) == LISTED_FLUIDS
    assert rows["ammonia"][1:3] == [-60, 100]
    assert all("banned" in rows[name][5] for name in ("R11", "R113"))

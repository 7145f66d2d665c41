"""The table of units. It is our own because pint reads C as coulomb and rejects barg, psia and m3/h."""

import math

from hp_core.common.constants import ATMOSPHERE, GRAVITY, INCH, ZERO_CELSIUS
from hp_xl.units.dimension import Dimension

_FOOT = 12 * INCH
_POUND = 0.45359237
_HOUR = 3600.0
_DAY = 24 * _HOUR
_BTU = 1055.05585262  # International Table
_KCAL = 4186.8
_BTU_H = _BTU / _HOUR
_DEG_F = 5 / 9
_PSI = _POUND * GRAVITY / INCH**2
_KGF_CM2 = GRAVITY * 1e4
_GALLON = 231 * INCH**3  # US

NUMBER = Dimension("a plain number", {"": 1})
COUNT = Dimension("a count", {"": 1})
FRACTION = Dimension("a fraction", {"|fraction": 1, "%": 0.01, "ppm|ppmv": 1e-6}, si="%")
TEMPERATURE = Dimension(
    "temperature",
    {"°C": (1, ZERO_CELSIUS), "K": 1, "°F": (_DEG_F, 459.67 * _DEG_F), "°R": _DEG_F},
    us="°F",
)
TEMPERATURE_DIFFERENCE = Dimension(
    "temperature difference", {"K|ΔK|dK": 1, "Δ°C|°C|dC": 1, "Δ°F|°F|°R|dF": _DEG_F}, us="Δ°F"
)
ANGLE = Dimension("angle", {"deg": math.pi / 180, "rad": 1})

_LENGTHS = {
    "m": 1,
    "mm": 1e-3,
    "cm": 0.01,
    "µm": 1e-6,
    'in|"|″|”': INCH,
    "ft|'|′|’": _FOOT,
    "mil|thou": INCH / 1e3,
}
LENGTH = Dimension("length", _LENGTHS, us="ft")
SIZE = Dimension("length", _LENGTHS, si="mm", us="in")
FINE_SIZE = Dimension("length", _LENGTHS, si="µm", us="mil")
PER_LENGTH = Dimension(
    "count per length", {"1/m|fpm": 1, "1/in|fpi": 1 / INCH, "1/cm": 100, "1/ft": 1 / _FOOT}, us="1/in"
)
MESH = Dimension("mesh count", {"1/in|mesh|mesh/in|wires/in": 1 / INCH, "1/cm": 100, "1/mm": 1e3, "1/m": 1})

_AREAS = {"m²": 1, "cm²": 1e-4, "mm²": 1e-6, "in²": INCH**2, "ft²": _FOOT**2}
AREA = Dimension("area", _AREAS, us="ft²")
SECTION = Dimension("area", _AREAS, si="mm²", us="in²")
PERMEABILITY = Dimension("permeability", {**_AREAS, "µm²": 1e-12, "darcy": 1e-7 / ATMOSPHERE}, us="ft²")
VOLUME = Dimension(
    "volume",
    {"m³": 1, "L": 1e-3, "mL|cm³|cc": 1e-6, "in³": INCH**3, "ft³": _FOOT**3, "gal": _GALLON},
    si="mL",
    us="in³",
)
_MASSES = {"kg": 1, "g": 1e-3, "t": 1e3, "lb": _POUND, "oz": _POUND / 16}
MASS = Dimension("mass", _MASSES, us="lb")
CHARGE = Dimension("mass", _MASSES, si="g", us="oz")
FREQUENCY = Dimension("frequency", {"Hz|1/s": 1, "kHz": 1e3})
_VELOCITIES = {"m/s": 1, "ft/s": _FOOT, "ft/min": _FOOT / 60}
_WINDS = {"km/h|kph": 1 / 3.6, "mph": 0.44704, "knots|knot|kn": 1852 / _HOUR}
VELOCITY = Dimension("velocity", _VELOCITIES | _WINDS, us="ft/s")
FACE_VELOCITY = Dimension("velocity", _VELOCITIES, us="ft/min")
ACCELERATION = Dimension(
    "acceleration",
    {"m/s²": 1, "g|g0|gee": GRAVITY, "ft/s²": _FOOT},
    us="ft/s²",
    words={"earth": GRAVITY, "moon": 1.62, "mars": 3.71},
)
DURATION = Dimension("time", {"s": 1, "min": 60, "h": _HOUR, "d": _DAY, "yr": 365 * _DAY}, si="d")
DIFFUSIVITY = Dimension(
    "diffusivity", {"m²/s": 1, "mm²/s": 1e-6, "m²/d": 1 / _DAY, "ft²/h": _FOOT**2 / _HOUR}, us="ft²/h"
)
AMOUNT = Dimension("amount of gas", {"mol": 1, "mmol": 1e-3, "µmol|umol": 1e-6, "lbmol": 1e3 * _POUND}, si="mmol")

_PRESSURES = {
    "Pa|N/m²": 1, "kPa": 1e3, "MPa|N/mm²": 1e6, "bar": 1e5, "mbar": 100, "atm": ATMOSPHERE,
    "psi|lbf/in²": _PSI, "lbf/ft²|psf": _PSI / 144, "kgf/cm²|kg/cm²": _KGF_CM2,
    "mmHg": 133.322387415, "torr": ATMOSPHERE / 760,
}  # fmt: skip
_GAUGED = {
    "kPa": 1e3,
    "MPa": 1e6,
    "bar": 1e5,
    "mbar": 100,
    "psi": _PSI,
    "kgf/cm²": _KGF_CM2,
    "kg/cm²": _KGF_CM2,
}
PRESSURE = Dimension(
    "absolute pressure",
    {
        **_PRESSURES,
        **{f"{name}a": size for name, size in _GAUGED.items()},
        **{f"{name}g": (size, ATMOSPHERE) for name, size in _GAUGED.items()},
        "mmH2Og": (GRAVITY, ATMOSPHERE),
        "inH2Og": (GRAVITY * 1e3 * INCH, ATMOSPHERE),
    },
    si="kPa",
    us="psia",
)
# A water column is nearly always a difference or a draught, so it is not offered as an absolute pressure.
_DIFFERENCES = {**_PRESSURES, "mmH2O|mmWC|mmWG": GRAVITY, "inH2O|inWC|in. w.g.": GRAVITY * 1e3 * INCH}
PRESSURE_DIFFERENCE = Dimension("pressure difference", _DIFFERENCES, us="psi")
AIR_PRESSURE_DROP = Dimension("pressure difference", _DIFFERENCES, us="in. w.g.")
STRESS = Dimension("stress", {**_PRESSURES, "GPa": 1e9, "ksi": 1e3 * _PSI}, si="MPa", us="psi")

_POWERS = {
    "W|J/s": 1, "kW|kJ/s": 1e3, "MW": 1e6, "mW": 1e-3, "Btu/h|Btuh": _BTU_H, "MMBtu/h": 1e6 * _BTU_H,
    "kcal/h": _KCAL / _HOUR, "kJ/h": 1e3 / _HOUR, "hp": 550 * _FOOT * _POUND * GRAVITY,
    "MBH|kBtu/h": 1e3 * _BTU_H, "TR|ton of refrigeration|tons of refrigeration": 12e3 * _BTU_H,
}  # fmt: skip
POWER = Dimension("power", _POWERS, us="Btu/h")
PLANT_POWER = Dimension("power", _POWERS, si="kW", us="Btu/h")
FAN_POWER = Dimension("power", _POWERS, si="kW", us="hp")
ENERGY = Dimension(
    "energy",
    {"J": 1, "kJ": 1e3, "MJ": 1e6, "GJ": 1e9, "kWh": 3.6e6, "MWh": 3.6e9, "Btu": _BTU, "MMBtu": 1e6 * _BTU},
    si="MWh",
    us="MMBtu",
)
HEAT_FLUX = Dimension(
    "heat flux",
    {"W/m²": 1, "kW/m²": 1e3, "W/cm²": 1e4, "Btu/h ft²|Btu/ft² h": _BTU_H / _FOOT**2},
    us="Btu/h ft²",
)
CONDUCTIVITY = Dimension(
    "thermal conductivity",
    {
        "W/m K": 1,
        "mW/m K": 1e-3,
        "Btu/h ft °F|Btu/ft h °F": _BTU_H / _FOOT / _DEG_F,
        "kcal/h m K|kcal/m h K": _KCAL / _HOUR,
    },
    us="Btu/h ft °F",
)
LINEAR_CONDUCTANCE = Dimension(
    "conductance per length", {"W/m K": 1, "Btu/h ft °F|Btu/ft h °F": _BTU_H / _FOOT / _DEG_F}, us="Btu/h ft °F"
)
TRANSPORT = Dimension(
    "transport capability", {"W m": 1, "W cm": 0.01, "W in": INCH, "Btu ft/h": _BTU_H * _FOOT}, us="W in"
)
FILM_COEFFICIENT = Dimension(
    "heat transfer coefficient",
    {
        "W/m² K": 1,
        "kW/m² K": 1e3,
        "Btu/h ft² °F|Btu/ft² h °F": _BTU_H / _FOOT**2 / _DEG_F,
        "kcal/h m² K|kcal/m² h K": _KCAL / _HOUR,
    },
    us="Btu/h ft² °F",
)
FOULING = Dimension(
    "fouling resistance",
    {"m² K/W|m² °C/W": 1, "m² K/kW": 1e-3, "h ft² °F/Btu|ft² h °F/Btu": _FOOT**2 * _DEG_F / _BTU_H},
    us="h ft² °F/Btu",
)
AREA_RESISTANCE = Dimension(
    "resistance of an area",
    {
        "m² K/W|K m²/W": 1,
        "K cm²/W|cm² K/W|°C cm²/W": 1e-4,
        "K mm²/W|mm² K/W|°C mm²/W": 1e-6,
        "K in²/W|in² K/W|°C in²/W": INCH**2,
    },
    si="K cm²/W",
    us="K in²/W",
)
CONDUCTANCE = Dimension(
    "conductance",
    {"W/K": 1, "kW/K": 1e3, "Btu/h °F": _BTU_H / _DEG_F, "kJ/h K|kJ/°C h": 1e3 / _HOUR},
    us="Btu/h °F",
)
RESISTANCE = Dimension(
    "thermal resistance", {"K/W": 1, "K/kW": 1e-3, "h °F/Btu|°F h/Btu": _DEG_F / _BTU_H}, us="h °F/Btu"
)
HEAT_CAPACITY = Dimension(
    "specific heat",
    {"J/kg K": 1, "kJ/kg K|J/g K": 1e3, "Btu/lb °F": _BTU / _POUND / _DEG_F, "kcal/kg K|cal/g K": _KCAL},
    us="Btu/lb °F",
)
VOLUMETRIC_HEAT_CAPACITY = Dimension(
    "heat capacity of a volume",
    {"J/m³ K": 1, "kJ/m³ K": 1e3, "MJ/m³ K": 1e6, "Btu/ft³ °F": _BTU / _FOOT**3 / _DEG_F},
    si="MJ/m³ K",
    us="Btu/ft³ °F",
)
SPECIFIC_ENERGY = Dimension(
    "specific energy",
    {"J/kg": 1, "kJ/kg": 1e3, "MJ/kg": 1e6, "Btu/lb": _BTU / _POUND, "kcal/kg": _KCAL},
    si="kJ/kg",
    us="Btu/lb",
)
HUMIDITY_RATIO = Dimension(
    "humidity ratio", {"kg/kg|lb/lb": 1, "g/kg": 1e-3, "gr/lb|grains/lb": 1 / 7000}, "g/kg", "gr/lb"
)
DENSITY = Dimension(
    "density",
    {"kg/m³": 1, "g/cm³|g/mL|g/cc|kg/L": 1e3, "lb/ft³": _POUND / _FOOT**3, "lb/in³": _POUND / INCH**3},
    us="lb/ft³",
)
VISCOSITY = Dimension(
    "viscosity",
    {
        "Pa s|kg/m s|N s/m²": 1,
        "cP|mPa s": 1e-3,
        "µPa s|uPa s": 1e-6,
        "lb/ft h|lb/h ft": _POUND / _FOOT / _HOUR,
    },
    us="lb/ft h",
)
SURFACE_TENSION = Dimension(
    "surface tension",
    {"N/m": 1, "mN/m|dyn/cm|dyne/cm": 1e-3, "lbf/ft": _POUND * GRAVITY / _FOOT},
    us="lbf/ft",
)
_MASS_FLOWS = {
    "kg/s": 1, "kg/min": 1 / 60, "kg/h": 1 / _HOUR, "kg/d": 1 / _DAY, "g/s": 1e-3, "t/h|tph": 1e3 / _HOUR,
    "t/d": 1e3 / _DAY, "lb/s": _POUND, "lb/min": _POUND / 60, "lb/h": _POUND / _HOUR,
}  # fmt: skip
MASS_FLOW = Dimension("mass flow", _MASS_FLOWS, us="lb/h")
WATER_FLOW = Dimension("mass flow", _MASS_FLOWS, si="kg/h", us="lb/h")
VOLUME_FLOW = Dimension(
    "actual volume flow",
    {
        "m³/s": 1, "m³/min": 1 / 60, "m³/h|Am³/h": 1 / _HOUR, "L/s": 1e-3, "L/min|lpm": 1e-3 / 60, "L/h": 1e-3 / _HOUR,
        "ft³/min|cfm|acfm": _FOOT**3 / 60, "ft³/h": _FOOT**3 / _HOUR, "gpm|gal/min": _GALLON / 60,
    },
    si="m³/h",
    us="cfm",
)  # fmt: skip
# Normal is 0 °C and 1 atm; the standard cubic metre is at 15 °C and the standard cubic foot at 60 °F.
_SCF = _FOOT**3 * ZERO_CELSIUS / ((459.67 + 60) * _DEG_F)
NORMAL_FLOW = Dimension(
    "normal volume flow",
    {
        "Nm³/s": 1,
        "Nm³/min": 1 / 60,
        "Nm³/h": 1 / _HOUR,
        "Sm³/h": ZERO_CELSIUS / (ZERO_CELSIUS + 15) / _HOUR,
        "scfm": _SCF / 60,
        # Air conditioning's standard air, 0.075 lb/ft³, is dry air at 70 °F.
        "scfm70": _SCF * (459.67 + 60) / (459.67 + 70) / 60,
        "scfh": _SCF / _HOUR,
    },
    si="Nm³/h",
    us="scfm",
)
MOLAR_FLOW = Dimension(
    "molar flow",
    {"mol/s": 1, "mol/h": 1 / _HOUR, "kmol/s": 1e3, "kmol/h": 1e3 / _HOUR, "lbmol/h": 1e3 * _POUND / _HOUR},
    si="kmol/h",
    us="lbmol/h",
)

DIMENSIONS = tuple(value for value in list(globals().values()) if isinstance(value, Dimension))

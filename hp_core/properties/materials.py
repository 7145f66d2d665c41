"""The wall and wick materials, by name.

The metals' figures are for annealed stock, because a welded or brazed pipe is annealed at its joints.
The grades meant are oxygen-free copper, aluminium 3003, SA-192 steel, nickel 201 and titanium grade 2.
A figure with no source named is a typical value from memory.
"""

from hp_core.common.names import Names
from hp_core.properties.material import TYPICAL, Curve, Material

__all__ = ["MATERIALS", "TYPICAL", "Curve", "Material"]

_MPA_PER_KSI = 6.894757


def _from_ksi(table: dict[float, float]) -> Curve:
    """The codes are written in ksi against °F, and are kept so here to be easy to check."""
    return {(fahrenheit - 32) / 1.8: ksi * _MPA_PER_KSI for fahrenheit, ksi in table.items()}


_INCROPERA = "within 3% of Incropera's Table A.1 (a second-hand copy) from 27 to 727 °C; a typical value beyond"
_INCROPERA_DENSITY = "within 1% of Incropera's Table A.1, from a second-hand copy"
_B31_MODULUS = "within 2% of ASME B31.1's table (a second-hand copy) from 20 to 538 °C; a typical value beyond"
_B31_STAINLESS = "ASME B31.3, from a second-hand copy; not for the low-carbon L grades, which are weaker"
_COPPER_FACTS = "within 2% of the Copper Development Association's fact sheet"
_SHEETS_3003 = "suppliers' data sheets for 3003"
_ASSOCIATION = "the Aluminum Association's, through MatWeb"
_INCONEL_BULLETIN = "Special Metals' bulletin, from a second-hand copy"
_GLASS = "typical value for borosilicate glass"
_STAINLESS_MODULUS: Curve = {-272: 195, 20: 195, 300: 176, 600: 151, 980: 110}

# Strength takes no credit for the cold, because every pipe also sits at room temperature.
_MATERIALS = (
    Material(
        "copper", 8940, 0.34, 17e-6, 205,
        conductivity_curve={-196: 480, -73: 405, 20: 391, 200: 380, 400: 368, 800: 340},
        strength_mpa={-272: 207, 20: 207, 100: 170, 204: 124, 300: 90, 400: 60},
        modulus_gpa={-272: 117, 20: 117, 200: 110, 400: 98},
        code_mpa=_from_ksi({100: 6, 150: 5.1, 200: 4.9, 250: 4.8, 300: 4.7, 350: 4, 400: 3}),
        limit_celsius=400, melting_celsius=1083,
        sources={
            "allowable_stress": "the Copper Development Association's table for annealed or brazed tube, "
            "a second-hand copy of ASME B31",
            "ultimate_strength": "124 MPa at 204 °C is from Chi's worked example, and 207 MPa when cold is the "
            "minimum for ASTM B75 tube; otherwise a typical value for annealed stock",
            "conductivity": "pure copper, within 1% of the Copper Development Association's fact sheet from 20 to "
            "300 °C, and a typical value beyond; C12200 refrigeration tube conducts about 15% less",
            "density": _COPPER_FACTS,
            "expansion": _COPPER_FACTS,
            "melting_temperature": _COPPER_FACTS,
        },
    ),
    Material(
        "aluminium", 2730, 0.33, 23.1e-6, 150,
        conductivity_curve={-196: 85, -73: 140, 20: 167, 200: 180, 400: 185},
        strength_mpa={-272: 110, 20: 110, 100: 90, 150: 76, 205: 59, 260: 41, 315: 28},
        modulus_gpa={-272: 69, 20: 69, 200: 60, 315: 47},
        code_mpa=_from_ksi({200: 3.3, 250: 3.1, 300: 2.4, 350: 1.8, 400: 1.4}),
        limit_celsius=400, melting_celsius=643,
        sources={
            "allowable_stress": "typical value: ASME's table for annealed 3003, from memory",
            "ultimate_strength": "MakeItFrom's 110 MPa for annealed 3003; when hot, a typical value",
            "conductivity": "typical value: data sheets give 3003 from 154 W/m K when hard to 190 when annealed",
            "elastic_modulus": "suppliers' data sheets for 3003; when hot, a typical value",
            "density": _SHEETS_3003,
            "expansion": _SHEETS_3003,
            "melting_temperature": _SHEETS_3003,
            "temperature_limit": "two makers' rating of embedded aluminium fins; extruded ones are rated to 300 °C",
        },
    ),
    Material(
        "carbon steel", 7850, 0.30, 12.5e-6, 370,
        conductivity_curve={-50: 53, 20: 52, 200: 48, 400: 42, 600: 35, 800: 27},
        strength_mpa={-272: 325, 300: 325, 400: 290, 500: 200, 550: 150},
        modulus_gpa={-272: 203, 20: 203, 204: 191, 316: 184, 427: 167, 482: 154, 550: 137},
        code_mpa=_from_ksi({500: 13.4, 600: 13.3, 650: 12.8, 700: 12.4, 750: 10.7, 800: 9, 850: 7.1, 900: 5, 950: 3,
                            1000: 1.5}),
        brittle_celsius=-29, limit_celsius=550, melting_celsius=1425,
        sources={
            "allowable_stress": "ASME II-D for SA-192 tube, from a second-hand copy",
            "conductivity": _INCROPERA,
            "density": _INCROPERA_DENSITY,
            "elastic_modulus": _B31_MODULUS,
        },
    ),
    Material(
        "stainless 304", 7900, 0.29, 17.5e-6, 540,
        conductivity_curve={-269: 0.27, -253: 2.2, -196: 7.9, -73: 12.6, 20: 14.9, 300: 19.4, 600: 23.6, 1000: 28.6},
        strength_mpa={-272: 515, 20: 515, 200: 440, 425: 430, 540: 379, 650: 300, 760: 190, 870: 110, 980: 55},
        modulus_gpa=_STAINLESS_MODULUS,
        code_mpa=_from_ksi({300: 20, 400: 18.6, 500: 17.5, 600: 16.6, 700: 15.8, 800: 15.2, 900: 14.6, 1000: 14,
                            1050: 12.4, 1100: 9.8, 1150: 7.7, 1200: 6.1, 1250: 4.7, 1300: 3.7, 1350: 2.9, 1400: 2.3,
                            1450: 1.8, 1500: 1.4}),
        limit_celsius=925, melting_celsius=1400,
        sources={
            "allowable_stress": _B31_STAINLESS,
            "conductivity": _INCROPERA,
            "density": _INCROPERA_DENSITY,
            "elastic_modulus": _B31_MODULUS,
        },
    ),
    Material(
        "stainless 316", 8000, 0.29, 16.8e-6, 540,
        conductivity_curve={-269: 0.27, -253: 2.2, -196: 7.9, -73: 11.8, 20: 13.4, 300: 17.9, 600: 22.3, 1000: 27.5},
        strength_mpa={-272: 515, 20: 515, 200: 490, 425: 480, 540: 445, 650: 350, 760: 230, 870: 140, 980: 70},
        modulus_gpa=_STAINLESS_MODULUS,
        code_mpa=_from_ksi({300: 20, 400: 19.3, 500: 18, 600: 17, 700: 16.3, 800: 15.9, 900: 15.6, 1000: 15.3,
                            1050: 15.1, 1100: 12.4, 1150: 9.8, 1200: 7.4, 1250: 5.5, 1300: 4.1, 1350: 3.1,
                            1400: 2.3, 1450: 1.7, 1500: 1.3}),
        limit_celsius=925, melting_celsius=1375,
        sources={
            "allowable_stress": _B31_STAINLESS,
            "conductivity": _INCROPERA,
            "density": "within 1% of the MOOSE framework's fit to Mills's data",
            "elastic_modulus": _B31_MODULUS,
        },
    ),
    Material(
        "nickel", 8890, 0.31, 14.2e-6, 315,
        conductivity_curve={-196: 80, -100: 75.5, 20: 70.3, 100: 66.5, 300: 56.8, 400: 55.4, 600: 59.7, 1000: 68.2},
        strength_mpa={-272: 380, 20: 380, 315: 370, 425: 290, 540: 215, 650: 150, 760: 110, 870: 60, 980: 40},
        modulus_gpa={-272: 205, 20: 205, 300: 190, 600: 170, 980: 135},
        code_mpa=_from_ksi({100: 8, 600: 7.5, 800: 7.2, 900: 4.5, 1000: 3, 1100: 2, 1200: 1.2}),
        limit_celsius=1000, melting_celsius=1435,
        sources={
            "allowable_stress": "typical value: ASME's table for nickel 201, from memory",
            "conductivity": "Special Metals' bulletin for nickel 200; below -100 °C, a typical value",
            "expansion": "Special Metals' bulletin for nickel 200",
            "density": _INCROPERA_DENSITY,
        },
    ),
    Material(
        "titanium", 4510, 0.34, 9e-6, 315,
        conductivity_curve={-196: 16, 800: 16},
        strength_mpa={-272: 345, 20: 345, 100: 290, 205: 207, 315: 172, 425: 131},
        modulus_gpa={-272: 105, 20: 105, 200: 96, 425: 77},
        code_mpa=_from_ksi({100: 14.3, 150: 13.7, 200: 12.4, 300: 10.3, 400: 8.8, 500: 7.6, 600: 6.5}),
        limit_celsius=600, melting_celsius=1670,
        sources={
            "allowable_stress": "ASME II-D for grade 2, from a second-hand copy",
            "ultimate_strength": "from 205 °C, the low end of MatWeb's range for grade 2; otherwise a typical value "
            "for annealed stock",
            "conductivity": "typical value: suppliers' 16 W/m K for commercial grades; Incropera gives the pure "
            "metal 22",
            "density": _INCROPERA_DENSITY,
            "melting_temperature": "the CRC Handbook's, for the pure metal, through the chemicals package",
        },
    ),
    Material(
        "Inconel 600", 8470, 0.32, 14.5e-6, 425,
        conductivity_curve={-125: 11, 20: 14.9, 200: 17.3, 400: 20.5, 600: 23.9, 800: 27.5, 1000: 29.7, 1100: 31},
        strength_mpa={-272: 550, 425: 550, 540: 520, 650: 400, 760: 185, 870: 100, 980: 52, 1100: 28},
        modulus_gpa={-272: 214, 20: 214, 300: 199, 600: 180, 800: 164, 1000: 143, 1100: 130},
        code_mpa=_from_ksi({800: 23.3, 850: 16, 900: 10.6, 950: 7, 1000: 4.5, 1050: 3, 1100: 2.2, 1150: 2}),
        limit_celsius=1100, melting_celsius=1354,
        sources={
            "allowable_stress": "ASME B31.3, from one second-hand copy that no other confirms",
            "conductivity": "Special Metals' bulletin from 20 to 800 °C and Blumm's measurements outside that, both "
            "second-hand; above 1000 °C, a typical value",
            "density": _INCONEL_BULLETIN,
            "expansion": _INCONEL_BULLETIN,
            "melting_temperature": _INCONEL_BULLETIN,
            "temperature_limit": "Advanced Cooling Technologies' rating of its sodium furnace liners, for about 1000 "
            "hours",
        },
    ),
    Material(
        "aluminium 6063", 2700, 0.33, 23.4e-6, 150,
        conductivity_curve={-196: 200, 400: 200},
        strength_mpa={-272: 117, 100: 117, 150: 105, 205: 60, 260: 31, 315: 22},
        modulus_gpa={-272: 69, 20: 69, 200: 60, 315: 47},
        code_mpa=_from_ksi({200: 5.7, 250: 5.6, 300: 5.2, 350: 3, 400: 2}),
        limit_celsius=400, melting_celsius=616,
        sources={
            "allowable_stress": "typical value: ASME's table for welded 6063-T6, from memory",
            "ultimate_strength": "typical value for 6063-T6 beside a weld, about half of the unwelded metal's 241 MPa",
            "conductivity": "suppliers' data sheets for 6063-T6 at 20 °C; the same is taken as a typical value "
            "elsewhere",
            "elastic_modulus": "the Aluminum Association's, through MatWeb; when hot, a typical value",
            "density": _ASSOCIATION,
            "expansion": _ASSOCIATION,
            "melting_temperature": _ASSOCIATION,
        },
    ),
    Material(
        "Pyrex", 2230, 0.22, 3.3e-6, 300,
        conductivity_curve={20: 1.13, 150: 1.25, 300: 1.42},
        strength_mpa={-272: 22.4, 300: 22.4},
        modulus_gpa={-272: 63.7, 300: 63.7},
        limit_celsius=490, melting_celsius=820,
        sources={
            "allowable_stress": "typical value: no code covers glass, so this is the stress of a tube at its rating",
            "ultimate_strength": "typical value: four times the 5.6 MPa hoop stress of a 20 mm glass tube with a 3 mm "
            "wall at its rating of 1.91 MPa",
            "conductivity": _GLASS,
            "elastic_modulus": _GLASS,
            "density": _GLASS,
            "expansion": _GLASS,
            "melting_temperature": _GLASS,
            "temperature_limit": _GLASS,
        },
    ),
)  # fmt: skip

MATERIALS = Names(
    "material",
    {material.name: material for material in _MATERIALS},
    {
        "Cu": "copper", "Al": "aluminium", "Fe": "carbon steel", "iron": "carbon steel",
        "steel": "carbon steel", "mild steel": "carbon steel", "CS": "carbon steel",
        "Ni": "nickel", "Ti": "titanium", "glass": "Pyrex", "borosilicate": "Pyrex",
        **dict.fromkeys(("3003", "Al 3003", "AA3003", "aluminium 3003", "3003 aluminium"), "aluminium"),
        **dict.fromkeys(("Inconel", "alloy 600", "nickel alloy 600", "IN600", "N06600", "UNS N06600"), "Inconel 600"),
        **{
            spelling.format(grade): "aluminium 6063"
            for grade in ("6063", "6063-T6")
            for spelling in ("{}", "Al {}", "AA{}", "EN AW-{}", "aluminium {}", "{} aluminium")
        },
        "stainless": "stainless 304", "stainless steel": "stainless 304",
        **{
            spelling.format(grade): f"stainless {grade}"
            for grade in (304, 316)
            for spelling in ("{}", "SS{}", "{}SS", "stainless steel {}", "{} stainless", "{} stainless steel")
        },
    },
)  # fmt: skip

"""What has been measured, and what makers rate. docs/validation.md and the tests of the known errors read this.

To add a row, add a `Figure` to a `Source`. If it names a model, that model's error must then cover it.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from hp_core.common.accuracy import Model
from hp_core.cooler.accuracy import SHARING
from hp_core.exchanger.accuracy import bank_drop_model, bank_film_model
from hp_core.properties.streams.medium import Properties
from hp_core.surfaces.banks import Bank
from hp_core.surfaces.fins import Fins, PlateFins
from hp_core.wicked import accuracy as wicked
from hp_core.wicked.wicks import Sintered
from hp_core.wickless.accuracy import NARROW_FLOODING
from hp_xl import functions as hp

from .cooler import rated as tower

INCH, FOOT = 0.0254, 0.3048


class Figure(NamedTuple):
    """With no `ours`, `assumed` says why there is none."""

    name: str
    value: float
    ours: Callable[[], float] | None
    assumed: str = ""
    models: Sequence[Model] = ()

    @property
    def error(self) -> float:
        return self.ours() / self.value - 1


class Source(NamedTuple):
    title: str
    credit: str
    figures: list[Figure]


class Surface(NamedTuple):
    """One of Kays and London's, in inches. `density` is its area over its volume, in ft²/ft³."""

    name: str
    sizes: tuple[float, float, float]  # the tube, and the pitches across and along the flow
    staggered: bool
    open_share: float
    density: float
    points: dict[int, tuple[float, float]]  # Re: j, f
    fins: Fins | None = None

    @property
    def bank(self):
        tube, across, along = (size * INCH for size in self.sizes)
        return Bank(tube, 1.0, 20, 20, across, along, self.staggered, self.fins)

    def j_and_f(self, reynolds):
        bank, area_density = self.bank, self.density / FOOT
        air = Properties(
            **{
                name: hp.HP_STREAMPROP("air", name, 20)
                for name in ("density", "heat_capacity", "viscosity", "conductivity")
            }
        )
        flux = reynolds * air.viscosity * area_density / (4 * self.open_share)
        flow = flux * self.open_share * bank.width * bank.length
        j = bank.film(air, flow).coefficient / (flux * air.heat_capacity) * air.prandtl ** (2 / 3)
        heads = area_density * bank.rows * bank.longitudinal_pitch / self.open_share
        return float(j), float(bank.pressure_drop(air, flow) / (heads * flux**2 / (2 * air.density)))

    def figures(self):
        for index, (symbol, model) in enumerate((("j", bank_film_model), ("f", bank_drop_model))):
            for reynolds, measured in self.points.items():
                ours = partial(lambda reynolds, index: self.j_and_f(reynolds)[index], reynolds, index)
                yield Figure(f"{self.name}: {symbol} at Re {reynolds}", measured[index], ours, "", [model(self.bank)])


_SURFACES = (
    Surface(
        "bare, staggered, S 1.25-1.25",
        (0.375, 0.4688, 0.4688),
        True,
        0.2,
        64.4,
        {500: (0.0191, 0.0593), 1000: (0.0146, 0.0518), 4000: (0.0085, 0.0391)},
    ),
    Surface(
        "bare, in line, I 1.50-1.25(s)",
        (0.25, 0.375, 0.3125),
        False,
        0.338,
        80.4,
        {1000: (0.0075, 0.0281), 2000: (0.01075, 0.0497), 4000: (0.0102, 0.0562), 10000: (0.00752, 0.0505)},
    ),
    Surface(
        "round fins, CF-8.72",
        (0.38, 0.975, 0.8),
        True,
        0.524,
        163,
        {500: (0.018, 0.0572), 1000: (0.0129, 0.0453), 4000: (0.0074, 0.0344)},
        Fins((0.92 - 0.38) / 2 * INCH, 0.018 * INCH, 8.72 / INCH, 1e6),
    ),
)

_CAPILLARY = wicked.CAPILLARY_BY_WICK[Sintered]
_CONDUCTIVITIES = {"full": wicked.CONDUCTIVITY[Sintered], "chi": wicked.TEXTBOOK_SINTERED}
_BY_METHOD = {"full": "", "chi": " By `method, chi`."}


_PLATES = Bank(0.376 * INCH, 1.0, 20, 4, INCH, 0.866 * INCH, True, PlateFins(0.013 * INCH, 8 / INCH, 1e6))


def _plate_colburn(reynolds):
    return _PLATES.plates.colburn(reynolds * _PLATES.root_diameter / _PLATES.plates.hydraulic_diameter)


def _powder(microns=100, thickness=0.5e-3):
    return hp.HP_SINTERED(microns * 1e-6, 0.5, thickness, "copper")


def _conductivity(method):
    return hp.HP_WICKCOND("water", 60, _powder(), "evaporator", method)


def _evaporator_resistance(method):
    """In K cm²/W."""
    return 1e4 * (0.5e-3 / hp.HP_MATPROP("copper", "conductivity", 60) + 0.4e-3 / _conductivity(method))


def _miniature_pipe(microns):
    return hp.HP_CAPLIMIT("water", 60, 0.0024, _powder(microns), 0.05, 0.15, 0.05)


def _flattened_pipe(bore, wall, wick, thickness, length, bends=0):
    sizes = bore, wick, length / 4, length / 2, length / 4
    return hp.HP_QMAX("water", 60, *sizes, flattened_thickness=thickness, wall_thickness=wall, bend_angle=bends)


def _loss_to_a_bend():
    straight, bent = (_flattened_pipe(0.0054, 0.0003, _powder(), None, 0.2, bends) for bends in (0, 45))
    return 100 * (1 - bent / straight)


MEASURED = [
    Source(
        "Tube banks in air",
        "Kays and London, *Compact Heat Exchangers*: measured and smoothed, as transcribed in P. Milten's genHEX. "
        "j is St Pr^⅔, f is their friction factor, and Re is on their hydraulic diameter. We assume 20 rows, air at "
        "20 °C and ideal fins. The finned tube is smaller than Briggs and Young's range, and most of its points are "
        "slower than the range of ESDU's pressure drop. The table of models also gives the errors over all 14 of their "
        "bare and round-finned banks. That set is not shipped, so the tests repeat only the points below.",
        [
            *(figure for surface in _SURFACES for figure in surface.figures()),
            *(
                Figure(
                    f"plate fins, 8.0-3/8T: j at Re {reynolds}",
                    j,
                    partial(_plate_colburn, reynolds),
                    "Four rows. The figure is from a second-hand line.",
                    [bank_film_model(_PLATES)],
                )
                for reynolds, j in ((400, 0.0151), (4000, 0.006))
            ),
        ],
    ),
    Source(
        "Sintered copper",
        "Bartmeyer and others, Brazilian Journal of Development, abstract. "
        "It states neither the porosity nor whether the sample was wet.",
        [
            Figure(
                "conductivity, W/m K",
                15.13,
                partial(_conductivity, method),
                f"A porosity of 0.5, and water at 60 °C.{_BY_METHOD[method]}",
                [model],
            )
            for method, model in _CONDUCTIVITIES.items()
        ],
    ),
    Source(
        "A 3 mm sintered pipe",
        '"Thermal performance of sintered miniature heat pipes", abstract. The effective length is 0.2 m. The wick is '
        "not stated, so we assume a level copper and water pipe at 60 °C, with a 0.3 mm wall and 0.5 mm of powder at a "
        "porosity of 0.5. The spread shows how much the wick matters, more than how good the model is.",
        [
            Figure("greatest duty, W", 13, partial(_miniature_pipe, microns), f"{microns} µm powder.", [_CAPILLARY])
            for microns in (50, 100, 150)
        ],
    ),
    Source(
        "A flattened pipe",
        "ASME IHTC14 proceedings, p. 453, abstract. It is under 150 mm long, and under 80 °C. The wall and the wick "
        "are not stated, and our stock pipe would be crushed shut. We assume a level pipe at 60 °C with a quarter of "
        "its length at each end, a 0.2 mm wall, and an even 0.15 mm of 50 µm powder at a porosity of 0.5.",
        [
            Figure(
                "4 mm flattened to 1 mm: greatest duty (about), W",
                11,
                partial(_flattened_pipe, 0.0036, 0.0002, _powder(50, 0.15e-3), 0.001, length / 1000),
                f"{length} mm long.",
                [wicked.FLATTENED],
            )
            for length in (100, 150)
        ],
    ),
    Source(
        "Flooding in a narrow bore",
        "Int. J. Heat Mass Transfer 52 (2009) 4519, abstract: the authors' fit to their tests, Wallis's C = 0.7, for "
        "water at 1 atm in bores of 5 to 8 mm. The rig was a pipe between two chambers, and the onset of flooding is "
        "not dry-out. We use that same constant, so agreement shows only that it is coded rightly.",
        [
            Figure(
                "onset of flooding at 8 mm, W",
                278,
                partial(hp.HP_FLOODLIMIT, "water", 100, 0.008),
                "A vertical pipe.",
                [NARROW_FLOODING],
            )
        ],
    ),
    Source(
        "A sodium pipe as it thaws",
        "Faghri and others, as digitised in the kubaniak/heat-pipe-solver project. The duty is 119 W.",
        [
            Figure(f"hot end at the {stage} reading, K", kelvin, None, "Cannot be computed: start-up is not modelled.")
            for stage, kelvin in (("first", 686), ("second", 710), ("third", 718))
        ],
    ),
]

RATED = [
    Source(
        "A sintered evaporator",
        "Celsia's nominal figure for copper and water is 0.1 K cm²/W, with a 0.5 mm wall and 0.4 mm of powder.",
        [
            figure
            for method, model in _CONDUCTIVITIES.items()
            for assumed in [f"A flat wall, a porosity of 0.5, and 60 °C.{_BY_METHOD[method]}"]
            for figure in (
                Figure("resistance, K cm²/W", 0.1, partial(_evaporator_resistance, method), assumed),
                Figure("the conductivity that it implies, W/m K", 46, partial(_conductivity, method), assumed, [model]),
            )
        ],
    ),
    Source(
        "A 6 mm pipe",
        "ACT's calculator: level, 120 mm long, with 60 mm heated and 30 mm cooled, at 60 °C. The wick is not stated. "
        "Ours was picked because it agrees, so this shows only that an ordinary wick can give their figure.",
        [
            Figure(
                "greatest duty, W",
                104,
                lambda: hp.HP_CAPLIMIT("water", 60, 0.0054, _powder(), 0.06, 0.03, 0.03),
                "A 0.3 mm wall, and 0.5 mm of 100 µm powder at a porosity of 0.5.",
                [_CAPILLARY],
            )
        ],
    ),
    Source(
        "Flattened and bent pipes",
        "Celsia, which does not state the length. It gives the least radius of a bend as 3 diameters. We assume "
        "our stock pipe, level at 60 °C, with a quarter of its length at each end.",
        [
            *(
                Figure(
                    "8 mm flattened to 2.5 mm: greatest duty, W",
                    52,
                    partial(_flattened_pipe, 0.0074, 0.0003, hp.HP_STOCKWICK(0.008), 0.0025, length / 1000),
                    f"{length} mm long, with a 0.3 mm wall and 0.6 mm of 100 µm powder.",
                    [wicked.FLATTENED],
                )
                for length in (150, 200, 250)
            ),
            Figure("duty lost for each 45° of bend, %", 2.5, _loss_to_a_bend, "We use this very rule.", [wicked.BENT]),
        ],
    ),
    Source(
        "A tower cooler",
        tower.CREDIT,
        [Figure("resistance from source to air, K/W", 0.2156, tower.tower_resistance, tower.ASSUMED, [SHARING])],
    ),
]

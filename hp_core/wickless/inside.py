"""Boiling and condensing resistances of a thermosyphon by the method that the user chooses."""

from dataclasses import dataclass

from hp_core.common.cautions import caution
from hp_core.common.errors import require_between, require_positive
from hp_core.common.findings import NOTE
from hp_core.common.names import options
from hp_core.common.numerics import Real
from hp_core.properties.fluid import Saturation
from hp_core.wickless import esdu, level, rohsenow
from hp_core.wickless.rohsenow import Surface
from hp_core.wickless.thermosyphon import UPRIGHT, Thermosyphon

METHODS = options(
    "method", "esdu", "imura", "rohsenow", aliases={"nusselt": "rohsenow", "rohsenow-nusselt": "rohsenow"}
)
# The pool's resistance has no limit as the duty vanishes, though its temperature drop goes to 0.
LEAST_DUTY = 1e-30
TYPICAL_GROOVE_AREA = 1.5  # of a smooth bore's: a typical value, at the low end of inner-grooved tubes'


@dataclass(frozen=True)
class InsideMethod:
    name: str = "esdu"
    surface: Surface | None = None  # for Rohsenow; None is the typical one
    groove_area: float = TYPICAL_GROOVE_AREA

    def __post_init__(self) -> None:
        require_between("groove_area_ratio", self.groove_area, 1, 3)

    def _area_ratio(self, pipe: Thermosyphon) -> float:
        return self.groove_area if pipe.grooved else 1.0

    @classmethod
    def choose(cls, name: str | None, constant: Real | None = None, exponent: Real | None = None) -> "InsideMethod":
        """A boiling constant with no method named means Rohsenow's: someone has fitted it for that."""
        if constant is None and exponent is None:
            return cls(METHODS[name or "esdu"])
        typical = Surface()
        surface = Surface(
            typical.constant if constant is None else constant, typical.exponent if exponent is None else exponent
        )
        require_positive("boiling_constant", surface.constant)
        require_between("boiling_exponent", surface.exponent, 0.01, 2)
        name = METHODS[name or "rohsenow"]
        caution(
            name != "rohsenow",
            f"the boiling constant and exponent are for Rohsenow's method; {name} does not use them",
            "unused-input",
        )
        return cls(name, surface)

    def boiling(self, state: Saturation, pipe: Thermosyphon, duty: Real) -> Real:
        """Z3. ESDU's includes the pool's head; a fitted Csf already holds that of its rig."""
        duty = duty + LEAST_DUTY
        return level.joined(pipe, self._boiling(state, pipe, duty), lambda: self._level_boiling(state, pipe, duty))

    def _level_boiling(self, state: Saturation, pipe: Thermosyphon, duty: Real) -> Real:
        sizes = pipe.inner_diameter, pipe.evaporator_length * level.wetted_share(pipe) * self._area_ratio(pipe)
        if self.name == "rohsenow":
            return rohsenow.boiling_resistance(state, duty, *sizes, self.surface or Surface(), pipe.gravity)
        return esdu.pool_resistance(state, duty, *sizes, self.pressure_exponent, pipe.gravity)

    def _boiling(self, state: Saturation, pipe: Thermosyphon, duty: Real) -> Real:
        if self.name == "rohsenow":
            sizes = pipe.inner_diameter, pipe.evaporator_length
            return rohsenow.boiling_resistance(state, duty, *sizes, self.surface or Surface(), pipe.gravity)
        resistance = esdu.boiling_resistance(state, pipe, duty, self.pressure_exponent)
        return resistance + esdu.pool_head_drop(state, pipe, duty * resistance) / duty

    def condensing(self, state: Saturation, pipe: Thermosyphon, duty: Real) -> Real:
        """Z7."""
        module = rohsenow if self.name == "rohsenow" else esdu
        duty = duty + LEAST_DUTY
        inclined = module.condensing_resistance(state, duty, pipe.inner_diameter, pipe.condenser_length, pipe.gravity)
        return level.joined(
            pipe, inclined, lambda: level.condensing_resistance(state, pipe, duty, self._area_ratio(pipe))
        )

    @property
    def pressure_exponent(self) -> float:
        return esdu.IMURA_EXPONENT if self.name == "imura" else esdu.ESDU_EXPONENT

    def raise_cautions(self, state: Saturation, pipe: Thermosyphon, duty: Real) -> None:
        """Where a solved state leaves the method's range."""
        inclined = pipe.inclination >= level.NEARLY_LEVEL - 1e-9
        esdu.caution_thin_film(state, duty * inclined, pipe.inner_diameter)
        caution(
            inclined & (pipe.inclination < UPRIGHT - 1e-6),
            "boiling and condensing resistances are those of a vertical pipe, with no allowance for inclination",
            "inclined-resistances",
            NOTE,
        )
        caution(
            inclined & ((pipe.fill_ratio < 0.4 - 1e-9) | (pipe.fill_ratio > 0.6 + 1e-9)),
            "the fill ratio is {fill}; the boiling resistance is best known from 0.4 to 0.6",
            "fill-range",
            fill=(pipe.fill_ratio, ""),
        )
        caution(
            pipe.grooved & (pipe.inclination > level.SHALLOW + 1e-9),
            "the credit for a grooved bore is that of a level tube; it fades from 10°, and is gone at 30°",
            "groove-credit",
            NOTE,
        )
        caution(
            state.liquid_prandtl < 0.1,
            "the boiling and condensing correlations were not made for liquid metals",
            "liquid-metal-films",
        )
        if self.name != "rohsenow":
            return
        caution(
            self.surface is None,
            "Csf is 0.013, a typical value for water on copper; give or fit your own",
            "csf-assumed",
        )
        reynolds = esdu.film_reynolds(state, duty, pipe.inner_diameter)
        caution(
            reynolds > 1800,
            "the film's Reynolds number is {re}; Nusselt's film is laminar only to 1800",
            "turbulent-film",
            re=(reynolds, ""),
        )
        boiling_drop = (duty + LEAST_DUTY) * self.boiling(state, pipe, duty)
        head = esdu.pool_head_drop(state, pipe, boiling_drop)
        caution(
            head > 0.25 * boiling_drop,
            "the pool's own weight would add about {head} to the boiling drop, which Rohsenow's method leaves out",
            "pool-head",
            head=(head, "dK"),
        )

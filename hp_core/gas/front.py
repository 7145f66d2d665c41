"""The flat front: the vapour sweeps gas to the condenser's far end, where it lies at the sink's temperature.

The pipe has one pressure throughout, the vapour's. The gas makes up what the cold fluid's own pressure lacks of it.
"""

import math
from dataclasses import dataclass

from hp_core.common.cautions import silenced
from hp_core.common.constants import MOLAR_GAS_CONSTANT
from hp_core.common.errors import require, require_not_negative, require_positive
from hp_core.common.numerics import Real, clip, find_root, maximum, minimum
from hp_core.container.stress import stall_pressure
from hp_core.properties.fluid import Fluid
from hp_core.properties.operating_range import liquid_range


def concentration(fluid: Fluid, temperature: Real, gas_temperature: Real) -> Real:
    """Moles of gas in a cubic metre at `gas_temperature`, under vapour at `temperature`: Ψ/R.

    Frozen fluid keeps the pressure of its freezing point, which makes the gas a little too bulky.
    """
    pressure = fluid.saturation(temperature).pressure
    with silenced():
        own = fluid.saturation(clip(gas_temperature, *liquid_range(fluid))).pressure
    return maximum(pressure - own, 0.0) / (MOLAR_GAS_CONSTANT * gas_temperature)


@dataclass(frozen=True)
class GasSpace:
    """Where the gas can go. The reservoir is wicked, and at the sink's temperature unless it is held at its own."""

    fluid: Fluid
    vapour_diameter: Real
    condenser_length: Real
    reservoir_volume: Real = 0.0
    reservoir_temperature: Real | None = None

    def __post_init__(self) -> None:
        require_positive("vapour_diameter", self.vapour_diameter, "m")
        require_positive("condenser_length", self.condenser_length, "m")
        require_not_negative("reservoir_volume", self.reservoir_volume, "m³")
        if self.reservoir_temperature is not None:
            require_positive("reservoir_temperature", self.reservoir_temperature, "K")

    @property
    def area(self) -> Real:
        return math.pi / 4 * self.vapour_diameter**2

    @property
    def condenser_volume(self) -> Real:
        return self.area * self.condenser_length

    def amount(self, temperature: Real, sink: Real, blocked_length: Real) -> Real:
        """The moles that fill the reservoir and block this length."""
        require_positive("sink_temperature", sink, "K")
        held = sink if self.reservoir_temperature is None else self.reservoir_temperature
        stored = self.reservoir_volume * concentration(self.fluid, temperature, held)
        return stored + self.area * blocked_length * concentration(self.fluid, temperature, sink)

    def blocked_length(self, gas: Real, temperature: Real, sink: Real) -> Real:
        require_not_negative("gas_amount", gas, "mol")
        per_metre = self.area * concentration(self.fluid, temperature, sink)
        spilt = gas - self.amount(temperature, sink, 0.0)
        return clip(spilt / maximum(per_metre, 1e-100), 0.0, self.condenser_length)

    def duty(self, gas: Real, conductance: Real, temperature: Real, sink: Real) -> Real:
        """`conductance` is from the vapour to the sink, for each metre of condenser."""
        require_positive("conductance_per_length", conductance, "W/m K")
        active = self.condenser_length - self.blocked_length(gas, temperature, sink)
        return conductance * active * maximum(temperature - sink, 0.0)

    def temperature(self, gas: Real, conductance: Real, duty: Real, sink: Real) -> Real:
        """Of the vapour. With no duty it is where the gas just shuts the condenser."""
        require_not_negative("duty", duty, "W")
        require_not_negative("gas_amount", gas, "mol")
        coldest, hottest = liquid_range(self.fluid)
        clean = self.clean_temperature(conductance, duty, sink)

        def spare(trial: Real) -> Real:
            """The room for gas in what the duty leaves of the condenser, less the gas."""
            active = duty / (conductance * maximum(trial - sink, 1e-100))
            return self.amount(trial, sink, maximum(self.condenser_length - active, 0.0)) - gas

        name, at = self.fluid.name, {"duty": (duty, "W"), "end": (hottest, "K")}
        with silenced():
            require(
                (clean < hottest) & (spare(hottest + 0 * clean) >= 0),
                f"duty is {{duty}}, more than this condenser and its gas reject with {name} at its hottest, {{end}}",
                about="duty",
                **at,
            )
            low = maximum(clean, coldest)
            require(
                (clean >= coldest) | (spare(low) < 0),
                f"at a duty of {{duty}} the {name} would be under {{cold}}, where it is {self.fluid.too_cold}",
                duty=(duty, "W"),
                cold=(coldest, "K"),
            )
            # A reservoir that holds all the gas leaves the clean pipe's temperature, which is the bracket's low end.
            excess = maximum(spare(low), 0.0)
            return minimum(find_root(lambda trial: spare(trial) - excess, low, hottest + 0 * low, 1e-12), hottest)

    def clean_temperature(self, conductance: Real, duty: Real, sink: Real) -> Real:
        require_positive("conductance_per_length", conductance, "W/m K")
        return sink + duty / (conductance * self.condenser_length)

    def stall_pressures(self, gas: Real, temperature: Real, other_length: Real = 0.0) -> tuple[Real, Real]:
        """Of the vapour and of the gas, with the whole pipe at one temperature and the gas spread through it."""
        require_not_negative("gas_amount", gas, "mol")
        require_not_negative("other_length", other_length, "m")
        volume = self.reservoir_volume + self.condenser_volume + self.area * other_length
        return stall_pressure(self.fluid, temperature), gas * MOLAR_GAS_CONSTANT * temperature / volume

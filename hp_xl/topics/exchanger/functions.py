"""Wet surfaces, steam and fuel saved"""

from typing import Any

from hp_core.common.cautions import caution
from hp_core.common.errors import InputError, require, require_between, require_not_negative, require_positive
from hp_core.common.numerics import Real
from hp_core.exchanger.one_surface import cooled_on_surface
from hp_core.exchanger.two_phase import boiling_coefficient, condensing_coefficient, critical_flux
from hp_core.properties.streams.fuels import fuel_saved
from hp_core.properties.streams.medium import Substance
from hp_core.properties.streams.moisture import Moisture, gas_of
from hp_core.properties.streams.phase_change import required_phase_change
from hp_core.properties.streams.real_fluids import RealFluid
from hp_core.properties.streams.stream import Stream
from hp_core.two_stream.effectiveness import sensible_effectiveness
from hp_xl import units
from hp_xl.calls.catalogue import cell_function
from hp_xl.calls.inputs import Input
from hp_xl.topics.container.inputs import OUTER_DIAMETER
from hp_xl.topics.exchanger.plant_rows import BOILER_EFFICIENCY
from hp_xl.topics.streams.inputs import MASS_FLOW, PRESSURE, STREAM

_FLOW = MASS_FLOW.named("mass_flow", "With its water")
_INLET = Input("inlet", units.TEMPERATURE, "Of the stream")
_WATER = RealFluid("water", "Water")
_CELSIUS = units.TEMPERATURE.cell_unit
_SATURATION = Input(
    "pressure", units.PRESSURE, "Absolute, at which it boils or condenses", plausible=PRESSURE.plausible
)


@cell_function(
    STREAM,
    _FLOW,
    Input("outlet", units.TEMPERATURE, "To which the gas is cooled"),
    PRESSURE,
    returns=units.MASS_FLOW,
    vectorised=False,
    example=("flue gas", 0.83, 45),
)
def HP_CONDENSATE(stream: Substance, mass_flow: float, outlet: float, pressure: float) -> float:
    """The water that moist air or flue gas drops if it leaves saturated at this temperature; 0 above its dew point."""
    require_not_negative("mass_flow", mass_flow, "kg/s")
    gas = gas_of(stream)
    if gas is None:
        raise InputError(f"stream is {stream.name}; it must be moist air, flue gas or another gas mixture")
    dew_point = gas.dew_point(pressure)
    if dew_point is None or outlet >= dew_point:
        return 0.0
    moisture = Moisture.of(Stream(gas, mass_flow, dew_point, pressure))
    return mass_flow * (float(moisture.drained_at(outlet)) if moisture else 1.0)


@cell_function(
    STREAM,
    _FLOW,
    _INLET,
    Input("vapour_temperature", units.TEMPERATURE, "Inside the row's pipes"),
    Input("outside_conductance", units.CONDUCTANCE, "Film coefficient times area, with the fins' wet efficiency"),
    Input("inside_conductance", units.CONDUCTANCE, "From the surface to the vapour; endless if left out", None),
    PRESSURE,
    returns=units.NUMBER,
    columns=("duty", "outlet", "condensate", "latent_duty"),
    vectorised=False,
    example=("moist air: humidity 50%; temperature 22", 2.52, 22, 4, 900, 2000),
)
def HP_WETROW(
    stream: Substance,
    mass_flow: float,
    inlet: float,
    vapour_temperature: float,
    outside_conductance: float,
    inside_conductance: float | None,
    pressure: float,
) -> tuple[Any, ...]:
    """One row that cools a gas, wet or dry, in a row of cells: duty, outlet temperature, condensate, latent duty."""
    if inside_conductance is not None:
        require_positive("inside_conductance", inside_conductance, "W/K")
    gas = Stream(stream, mass_flow, inlet, pressure)
    row = cooled_on_surface(gas, vapour_temperature, outside_conductance, inside_conductance)
    return row.duty, _CELSIUS.from_core(row.outlet), row.condensate, row.latent_duty


@cell_function(
    STREAM,
    _FLOW,
    _INLET,
    Input("ua", units.CONDUCTANCE, "From the stream to the boiling water"),
    _SATURATION.named("steam_pressure", 'In the drum; absolute, or such as "10 barg"'),
    Input("feed_temperature", units.TEMPERATURE, "Of the water into the drum"),
    PRESSURE,
    returns=units.NUMBER,
    columns=("steam_flow", "duty", "outlet", "pinch"),
    vectorised=False,
    example=("constant: heat capacity 1100", 5, 350, 12000, "10 bar", 105),
)
def HP_STEAMRAISED(
    stream: Substance,
    mass_flow: float,
    inlet: float,
    ua: float,
    steam_pressure: float,
    feed_temperature: float,
    pressure: float,
) -> tuple[Any, ...]:
    """A waste-heat boiler with a drum, in a row of cells: saturated steam raised, duty, the stream's outlet, pinch."""
    drum = Stream(_WATER, 1.0, feed_temperature, steam_pressure, outlet_vapour_fraction=1.0, vessel=True)
    boiling = drum.acting_temperature
    require(
        feed_temperature <= boiling,
        "feed_temperature is {feed}; it must not be above the drum's {boiling}",
        feed=(feed_temperature, "K"),
        boiling=(boiling, "K"),
    )
    gas = cooled_on_surface(Stream(stream, mass_flow, inlet, pressure), boiling, ua)
    return gas.duty / drum.enthalpy_rise, gas.duty, _CELSIUS.from_core(gas.outlet), gas.outlet - boiling


@cell_function(
    Input("outdoor", units.TEMPERATURE, "The supply air as it enters"),
    Input("supply", units.TEMPERATURE, "The supply air as it leaves"),
    Input("exhaust", units.TEMPERATURE, "The exhaust air as it enters"),
    Input("flow_ratio", units.NUMBER, "Supply over exhaust, as mass flow times heat capacity", 1.0),
    returns=units.FRACTION,
    example=(1.7, 12, 21.1),
)
def HP_SENSIBLEEFFECTIVENESS(outdoor: Real, supply: Real, exhaust: Real, flow_ratio: Real) -> Real:
    """An air-to-air exchanger's sensible effectiveness from its temperatures, as AHRI 1060 defines it."""
    found = sensible_effectiveness(outdoor, supply, exhaust, flow_ratio)
    caution(
        (found < 0) | (found > 1),
        "no exchanger has an effectiveness of {found}: check the order",
        "impossible-effectiveness",
        found=(found, ""),
    )
    return found


@cell_function(
    Input("duty", units.PLANT_POWER, "Recovered from the flue gas and put to use"),
    Input("firing_rate", units.PLANT_POWER, "On the same heating value as the efficiency"),
    Input("boiler_efficiency", BOILER_EFFICIENCY.type, "Without the recovery", plausible=BOILER_EFFICIENCY.plausible),
    returns=units.FRACTION,
    vectorised=False,
    example=("200 kW", "2 MW", 0.9),
)
def HP_FUELSAVED(duty: float, firing_rate: float, boiler_efficiency: float) -> float:
    """The share of its fuel that a boiler saves at the same load. Its efficiency gains duty / firing rate."""
    require_positive("firing_rate", firing_rate, "W")
    require_positive("boiler_efficiency", boiler_efficiency)
    require_between("duty", duty, 0, firing_rate, "W")
    return fuel_saved(duty / firing_rate, boiler_efficiency)


@cell_function(
    STREAM,
    _SATURATION,
    Input("heat_flux", units.HEAT_FLUX, "On the boiling surface"),
    returns=units.FILM_COEFFICIENT,
    vectorised=False,
    example=("water", "10 barg", "50 kW/m²"),
)
def HP_BOILINGFILM(stream: Substance, pressure: float, heat_flux: float) -> Real:
    """The coefficient of a pure liquid that boils on the outside of a tube, by Cooper."""
    change = required_phase_change(stream, pressure)
    burnout = critical_flux(change) or float("inf")
    caution(
        heat_flux > burnout, "the flux is past Zuber's critical flux, {burnout}", "burnout", burnout=(burnout, "W/m²")
    )
    return boiling_coefficient(change, heat_flux)


@cell_function(
    STREAM,
    _SATURATION,
    Input("duty", units.POWER, "The heat that one tube carries"),
    OUTER_DIAMETER,
    returns=units.FILM_COEFFICIENT,
    vectorised=False,
    example=("steam", "4 barg", 2000, "32 mm"),
)
def HP_CONDENSINGFILM(stream: Substance, pressure: float, duty: float, outer_diameter: float) -> Real:
    """The coefficient of a pure vapour that condenses on the outside of an upright tube, by Nusselt."""
    require_positive("outer_diameter", outer_diameter, "m")
    return condensing_coefficient(required_phase_change(stream, pressure), duty, outer_diameter)

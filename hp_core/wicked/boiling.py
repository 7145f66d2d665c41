"""How much heat an evaporator's wick takes before it boils or burns out."""

from hp_core.common.cautions import caution
from hp_core.common.errors import require_positive
from hp_core.common.numerics import Real, maximum, minimum
from hp_core.properties.fluid import Saturation
from hp_core.properties.superheat import superheat
from hp_core.wicked.pipe import Pipe
from hp_core.wickless.groups import reference_flux

NUCLEATION_RADIUS = 2.54e-7  # m

# Makers give figures for water, so those for other fluids are typical values. Ammonia is run at up to a quarter of
# water's flux in grooves, and has been tested at 51 W/cm² in sintered powder (Ababneh, Tarau and Anderson,
# ICES-2015-50). A fluid whose pool burns out under a quarter of water's flux gets less in proportion.
_LIQUID_METAL_FLUX, _OTHER_FLUIDS_FLUX = 250e4, 50e4  # W/m²
_OTHER_FLUIDS_SHARE = 0.25
_WATER_POOL_SCALE = 8.46e6  # h ρv^½ (g σ Δρ)^¼ at 100 °C, W/m²


def greatest_flux(state: Saturation, pipe: Pipe) -> Real:
    """The most that is asked of such a wick in practice, in W/m² of the bore."""
    if state.fluid.family == "water":
        return pipe.wick.water_flux
    if state.fluid.is_liquid_metal:
        return _LIQUID_METAL_FLUX
    # This only ranks the fluid against water, so it takes the Earth's gravity wherever the pipe is.
    pool_scale = reference_flux(state)
    most = min(_OTHER_FLUIDS_SHARE * pipe.wick.water_flux, _OTHER_FLUIDS_FLUX)
    return most * minimum(pool_scale / (_OTHER_FLUIDS_SHARE * _WATER_POOL_SCALE), 1.0)


def boiling_onset(
    state: Saturation, pipe: Pipe, nucleation_radius: Real = NUCLEATION_RADIUS, textbook: bool = False
) -> Real:
    """Bubbles first grow in the wick: 2π Le ke ΔT / ln(ri/rv), with ΔT = Tsat(p + 2σ/rn − 2σ/rc) − T.

    The textbook takes the curve's tangent for ΔT, which in cool water is many times too high.
    """
    require_positive("nucleation_radius", nucleation_radius, "m")
    excess = state.surface_tension * maximum(2 / nucleation_radius - 2 / pipe.wick.capillary_radius, 0.0)
    if textbook:
        rise = state.temperature * excess / (state.latent_heat * state.vapour_density)
    else:
        rise = superheat(state, excess)
    conductivity = pipe.wick.conductivity_in("evaporator", state.liquid_conductivity, state.temperature, textbook)
    shape_factor = pipe.bore.shape_factor(pipe.wick.thickness) * pipe.heated_fraction
    return shape_factor * pipe.evaporator_length * conductivity * rise * pipe.bend_factor


def boiling_limit(
    state: Saturation,
    pipe: Pipe,
    nucleation_radius: Real = NUCLEATION_RADIUS,
    textbook: bool = False,
    max_flux: Real | None = None,
) -> Real:
    """The onset of boiling or the greatest flux, whichever is less. Open grooves vent their bubbles, and run on."""
    require_positive("nucleation_radius", nucleation_radius, "m")
    if max_flux is not None:
        require_positive("max_heat_flux", max_flux, "W/m²")
    area = pipe.heated_area * pipe.bend_factor
    if textbook:
        onset = boiling_onset(state, pipe, nucleation_radius, textbook)
        return onset if max_flux is None else minimum(onset, max_flux * area)
    capped = (greatest_flux(state, pipe) if max_flux is None else max_flux) * area
    if pipe.wick.vents:
        return capped + 0 * state.temperature
    onset = boiling_onset(state, pipe, nucleation_radius)
    caution(
        nucleation_radius >= pipe.wick.capillary_radius,
        "the nucleation radius is no smaller than the wick's pores, so the boiling limit is 0: use a smaller one",
        "nucleation-radius",
    )
    return minimum(onset, capped)

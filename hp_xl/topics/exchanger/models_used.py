"""The models on which an exchanger's verdict rests."""

import math

import numpy as np

from hp_core.common.accuracy import Model
from hp_core.common.cautions import silenced
from hp_core.container.accuracy import VIBRATION, container_models
from hp_core.container.envelope import Envelope
from hp_core.exchanger.accuracy import ROWS, THESIS, bank_drop_model, bank_film_model, fin_model
from hp_core.exchanger.accuracy_phases import BOILING, CONDENSING, WET_ROWS
from hp_core.exchanger.bundle import Bundle, Wicked
from hp_core.exchanger.rating import Rating, row_states
from hp_core.properties.accuracy_streams import flue_gas_models, fluid_models
from hp_core.properties.fluid import Saturation
from hp_core.properties.streams.stream import Stream
from hp_core.wicked.accuracy import wicked_models
from hp_core.wickless.accuracy import NETWORK, film_models, limit_models, thermosyphon_models
from hp_core.wickless.groups import bond_number


def bundle_models(bundle: Bundle, streams: tuple[Stream, Stream], rating: Rating, envelope: Envelope) -> list[Model]:
    surfaces = {row.surface for row in rating.rows}
    models = [ROWS, *[WET_ROWS] * bool(rating.wet_rows)]
    models += [model for name, model in (("boiling", BOILING), ("condensing", CONDENSING)) if name in surfaces]
    drops = rating.hot_pressure_drop, rating.cold_pressure_drop
    for stream, side, bank, drop in zip(streams, (bundle.hot, bundle.cold), bundle.banks, drops, strict=True):
        if stream.vessel:
            continue
        models += [bank_film_model(bank)] if side.film_coefficient is None else []
        models += [fin_model(bank)] if side.fins and side.area is None else []
        models += [] if math.isnan(drop) else [bank_drop_model(bank)]
    shaken = any(
        stream.mass_flow and not (stream.vessel or bank.plates or stream.medium.lacking("density"))
        for stream, bank in zip(streams, bundle.banks, strict=True)
    )
    models += flue_gas_models(streams[0].substance, streams[0].pressure)
    models += [*_pipe_models(bundle, rating), *fluid_models(*bundle.fluids)]
    return [*models, *container_models(envelope), *[VIBRATION] * shaken]


def _pipe_models(bundle: Bundle, rating: Rating) -> list[Model]:
    interior = bundle.interior
    if isinstance(interior, Wicked):
        return wicked_models(interior.wick, interior.methods)
    with silenced():
        bonds = [bond_number(state, bundle.inner_diameter) for state in row_states(bundle, rating) if state is not None]
    inside = thermosyphon_models(interior.pipe(bundle), interior.flooding_method, interior.method.name, np.array(bonds))
    return [*inside, NETWORK]


def thesis_models(state: Saturation, bore: float, flooding_method: str, envelope: Envelope | None) -> list[Model]:
    limits = limit_models(flooding_method, bond_number(state, bore))
    return [THESIS, *film_models("rohsenow"), *limits, *(container_models(envelope) if envelope else [])]

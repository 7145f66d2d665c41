"""The usual sintered copper and water pipes, as wicks and as designs."""

from collections.abc import Sequence
from dataclasses import replace

from hp_core.common.cautions import silenced
from hp_core.common.errors import InputError
from hp_core.common.findings import DOUBT, FAULT, count
from hp_core.container.envelope import Envelope
from hp_core.properties.materials import MATERIALS
from hp_core.properties.stock import SinteredPipe, sintered_pipe
from hp_core.wicked.design import Design, Requirement
from hp_core.wicked.wicks import Sintered


def stock_wick(pipe: SinteredPipe) -> Sintered:
    return Sintered(pipe.particle_diameter, pipe.porosity, pipe.wick_thickness, MATERIALS["copper"])


def design_from_stock(requirement: Requirement, envelopes: Sequence[Envelope]) -> Design:
    """The smallest of these tubes that does the duty with its usual wick, or else the nearest miss."""
    chosen = frozenset({"bore" for _ in envelopes[1:]} | envelopes[0].chosen)
    designs = [
        Design(requirement, envelope, stock_wick(sintered_pipe(envelope.tube.outer_diameter)), chosen)
        for envelope in envelopes
    ]
    ranked = []
    with silenced():
        for place, design in enumerate(designs):
            try:
                trial = design.charged()
                flaws = count(trial.findings, FAULT), count(trial.findings, DOUBT)
                ranked.append((-min(float(trial.adequacy), 1.0), *flaws, place))
            except InputError:  # it cannot take the shape
                continue
    # With none to rank, the smallest says why. It is made again, aloud, so that only its warnings are heard.
    return replace(designs[min(ranked)[-1] if ranked else 0]).charged()

"""Z1 and Z9, which depend on the tube and on its wall's temperature, solved together with the pipe."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from hp_core.common.cautions import caution, silenced
from hp_core.common.constants import ZERO_CELSIUS
from hp_core.common.errors import require, require_positive
from hp_core.common.numerics import find_root
from hp_core.properties.materials import Material
from hp_core.surfaces.banks import Film
from hp_core.surfaces.convection import Exposed, Flow
from hp_core.surfaces.fins import Fins
from hp_core.surfaces.soil import NO_FREEZING, Ground
from hp_core.wickless.network import Network, Operation, outside_resistance

_SETTLED = 1e-8


@dataclass(frozen=True)
class Outside:
    """One end's surroundings. With neither them nor a coefficient, the temperature is the wall's.

    `area` goes with a coefficient, in place of the bare or finned tube's.
    """

    temperature: float | None = None
    coefficient: float | None = None
    area: float | None = None
    surroundings: Ground | Flow | None = None
    fins: Fins | None = None
    fin_material: Material | None = None

    def __post_init__(self) -> None:
        require(
            self.coefficient is None or self.surroundings is None,
            "give the surroundings or the film coefficient, not both; clear the coefficient to have it worked out",
        )
        require(self.area is None or self.fins is None, "give the fins' sizes or the area, not both")
        require(self.fins is None or not isinstance(self.surroundings, Ground), "fins in soil are not modelled")
        if isinstance(self.surroundings, Flow) and self.temperature is not None:
            self.surroundings.checked_medium(self.temperature)
        if self.coefficient is not None:
            require_positive("the outside film coefficient", self.coefficient, "W/m² K")

    @property
    def is_wall(self) -> bool:
        return self.coefficient is None and self.surroundings is None

    def resistance(self, outer_diameter: float, length: float) -> float:
        """Of all but a gas or a liquid, whose resistance needs the wall's temperature."""
        if isinstance(self.surroundings, Ground):
            return float(self.surroundings.resistance(outer_diameter, length))
        if self.coefficient is None:
            return 0.0
        film = Exposed(outer_diameter, length, fins=self.fins).with_coefficient(self.coefficient)
        return float(outside_resistance(self.coefficient, film.effective_area if self.area is None else self.area))


class End(NamedTuple):
    """`side` is 1 at the source, which is above its wall's temperature, and −1 at the sink."""

    outside: Outside
    tube: Exposed
    side: int

    @property
    def flow(self) -> Flow | None:
        return self.outside.surroundings if isinstance(self.outside.surroundings, Flow) else None

    def film(self, far: float, wall: float) -> Film | None:
        """None in soil, and where the temperature is the wall's."""
        if self.flow is not None:
            known = self.outside.temperature
            return self.flow.film(self.tube, self.flow.medium(wall if known is None else known), far, wall)
        return None if self.outside.coefficient is None else self.tube.with_coefficient(self.outside.coefficient)

    def resistance(self, far: float, wall: float) -> float:
        film = self.film(far, wall) if self.flow else None
        if film is None:
            return self.outside.resistance(self.tube.outer_diameter, self.tube.length)
        return float(1 / (film.coefficient * film.effective_area))

    def passing(self, duty: float, wall: float = math.nan) -> float:
        """The resistance at a duty, from the surroundings' temperature if that is given, and else from `wall`."""
        far = self.outside.temperature

        def across(drop: float) -> float:
            if far is None:
                return self.resistance(max(wall + self.side * drop, 1.0), wall)
            return self.resistance(far, max(far - self.side * drop, 1.0))

        if self.flow is None:
            return across(0.0)
        most = 1.0
        while most < duty * across(most):
            most *= 4
        return across(float(find_root(lambda drop: drop - duty * across(float(drop)), 0.0, most, _SETTLED)))

    def temperatures(self, operation: Operation) -> tuple[float, float]:
        """Of the surroundings, and of the wall's outside."""
        if self.side > 0:
            return float(operation.source_temperature), float(operation.source_temperature - operation.drops[0])
        return float(operation.sink_temperature), float(operation.sink_temperature + operation.drops[-1])

    def raise_cautions(self, operation: Operation) -> None:
        around, (far, wall) = self.outside.surroundings, self.temperatures(operation)
        if isinstance(around, Flow):
            around.raise_cautions(self.tube, far, wall)
            caution(
                around.substance.name == "air" and wall < min(far, ZERO_CELSIUS),
                "the evaporator's wall is at {wall}, so damp air will frost it; frost is left out",
                "outside-frost",
                wall=(wall, "K"),
            )
        elif around is not None:
            around.raise_cautions(self.tube.length)
            caution(
                min(far, wall) < ZERO_CELSIUS <= max(far, wall),
                f"the soil passes freezing between {{far}} and the wall's {{wall}}, but {NO_FREEZING}; "
                "in wet soil the latent heat raises the duty, and the ground may heave or settle",
                "soil-freezes",
                far=(far, "K"),
                wall=(wall, "K"),
            )


class Surrounded:
    """A network between its two surroundings. The network's own Z1 and Z9 are not used."""

    def __init__(self, network: Network, source: Outside, sink: Outside):
        pipe = network.pipe

        def end(outside: Outside, length: float, side: int) -> End:
            sizes = network.outer_diameter, length, pipe.inclination, pipe.gravity
            diameter, length, inclination, gravity = map(float, sizes)
            return End(outside, Exposed(diameter, length, inclination, gravity, outside.fins), side)

        self.network = network
        self.source = end(source, float(pipe.evaporator_length), 1)
        self.sink = end(sink, float(pipe.condenser_length), -1)

    def _with(self, source_film: float, sink_film: float) -> Network:
        return replace(self.network, source_film=source_film, sink_film=sink_film)

    def between(self, source: float, sink: float) -> Operation:
        """The films hardly depend on the pipe's own resistance, so a few passes settle both."""
        if not (self.source.flow or self.sink.flow):
            fixed = self.source.resistance(source, source), self.sink.resistance(sink, sink)
            return self._with(*fixed).between(source, sink)
        films = self._films(source, sink, 0.0)
        for _ in range(30):
            with silenced():
                inside = float(self._with(*films).between(source, sink).resistances.total) - sum(films)
            films, last = self._films(source, sink, inside), films
            if math.dist(films, last) <= 100 * _SETTLED * sum(films):
                return self._with(*films).between(source, sink)
        raise ArithmeticError("the outside films did not settle")

    def _films(self, source: float, sink: float, inside: float) -> tuple[float, float]:
        """Z1 and Z9 when they share the whole difference with a given resistance between them."""
        shares, step, last = (0.4, 0.4), 1.0, math.inf
        for _ in range(400):
            films = (
                self.source.resistance(source, source - shares[0] * (source - sink)),
                self.sink.resistance(sink, sink + shares[1] * (source - sink)),
            )
            wanted = [film / (sum(films) + inside) for film in films]
            if (miss := math.dist(wanted, shares)) < _SETTLED:
                return films
            # A cold oil's film changes so fast with its wall that full steps would swing.
            step, last = step / 2 if miss > 0.7 * last and step > 0.2 else step, miss
            shares = shares[0] + step * (wanted[0] - shares[0]), shares[1] + step * (wanted[1] - shares[1])
        raise ArithmeticError("the outside films did not settle")

    def operate(self, duty: float | None = None, vapour_temperature: float | None = None) -> Operation:
        """From both surroundings' temperatures, or from a duty with one of them or with the vapour's."""
        source, sink = self.source.outside.temperature, self.sink.outside.temperature
        if source is not None and sink is not None:
            require(source != sink, "the source and the sink are at one temperature, so no heat flows")
            return self.between(source, sink)
        assert duty is not None
        ends = self.source, self.sink
        # A film whose temperature is a result does not move the vapour's, so it is added afterwards.
        network = self._with(*(0.0 if end.outside.temperature is None else end.passing(duty) for end in ends))
        if source is not None:
            found = network.from_source(duty, source)
        elif sink is not None:
            found = network.from_sink(duty, sink)
        else:
            assert vapour_temperature is not None
            found = network.carrying(duty, vapour_temperature)
        films = (end.passing(duty, end.temperatures(found)[1]) for end in ends)
        operation = self._with(*films).at(found.state, found.vapour_duty)
        require(operation.sink_temperature > 0, "no sink is cold enough to take this duty; lower it")
        return operation

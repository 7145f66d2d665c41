"""A cooler from its source to the air. The vapour's temperature is solved, and its busiest pipe is judged."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hp_core.common.cautions import silenced
from hp_core.common.constants import GRAVITY
from hp_core.common.errors import InputError, require, require_not_negative, require_positive, require_whole
from hp_core.common.numerics import Real, find_root
from hp_core.container.envelope import Envelope
from hp_core.container.stress import STORAGE_TEMPERATURE, Loading
from hp_core.cooler.base import Base, Sharing
from hp_core.cooler.fins import FinStack
from hp_core.properties.fluid import Fluid, Saturation
from hp_core.properties.materials import Material
from hp_core.properties.operating_range import liquid_range
from hp_core.properties.stock import Tube
from hp_core.wicked.design import Design, Requirement
from hp_core.wicked.limits import all_limits
from hp_core.wicked.pipe import Pipe
from hp_core.wicked.resistance import resistances
from hp_core.wicked.shape import Shape
from hp_core.wicked.wicks import Wick

# Typical values, in K m²/W: a thin layer of grease, and solder with a few voids.
USUAL_INTERFACE, USUAL_JOINT = 1.5e-5, 5e-6
USUAL_CONTACT = 0.5  # of a pipe's perimeter, soldered into a groove
MOST_PIPES = 24


@dataclass(frozen=True)
class Job:
    """All but the pipes' size and number. With two `legs` a pipe is heated in its middle and cooled at both ends."""

    fluid: Fluid
    material: Material
    power: float
    ambient: float
    base: Base
    sink: float | FinStack  # K/W from the pipes' outside to ambient, or the fins
    adiabatic_length: float
    condenser_length: float
    shape: Shape
    base_length: float | None = None
    adverse_tilt: float = 0.0
    interface: float = USUAL_INTERFACE
    joint: float = USUAL_JOINT
    legs: float = 1
    gravity: float = GRAVITY
    margin: float = 0.3
    max_source_temperature: float | None = None
    allowed_drop: float | None = None
    max_temperature: float | None = None
    min_temperature: float | None = None  # the coldest ambient
    sink_at: Callable[[float], FinStack] | None = None  # the fins in air of another temperature

    def __post_init__(self) -> None:
        require_positive("power", self.power, "W")
        require_positive("ambient_temperature", self.ambient, "K")
        require_not_negative("interface_resistance", self.interface, "K m²/W")
        require_not_negative("joint_resistance", self.joint, "K m²/W")
        require_not_negative("adiabatic_length", self.adiabatic_length, "m")
        require_positive("condenser_length", self.condenser_length, "m")
        require(self.legs in (1, 2), "legs is {legs}; it must be 1 or 2", about="legs", legs=(self.legs, ""))
        if not isinstance(self.sink, FinStack):
            require_not_negative("sink_resistance", self.sink, "K/W")
        if self.base_length is not None:
            require(
                self.base_length >= self.base.source_length * (1 - 1e-9),
                "base_length is {base}; it must be at least the source_length, {source}",
                about="base_length source_length",
                base=(self.base_length, "m"),
                source=(self.base.source_length, "m"),
            )

    @property
    def heated_length(self) -> float:
        return min(self.base_length or np.inf, self.base.reach)

    @property
    def lengths(self) -> tuple[float, float, float]:
        """Of one leg. Base that the source does not reach counts as adiabatic."""
        idle = max((self.base_length or 0.0) - self.heated_length, 0.0) / 2
        return self.heated_length / self.legs, self.adiabatic_length + idle, self.condenser_length


class Drops(NamedTuple):
    """In K, along the path through the busiest pipe."""

    interface: float
    base: float
    joints: float
    pipe: float
    sink: float


class _Running(NamedTuple):
    state: Saturation
    needed: float  # the vapour temperature that these resistances call for
    sharing: Sharing
    pipe_resistance: float  # of one leg, and so are the joints
    joint_resistance: float


@dataclass(frozen=True)
class Cooler:
    """`lost` is the place across the base of a pipe that has failed. `chosen` may hold "bore" and "count"."""

    job: Job
    tube: Tube
    wick: Wick
    count: int
    lost: int | None = None
    chosen: frozenset[str] = frozenset()

    def __post_init__(self) -> None:
        require_whole("pipes", self.count)
        require(
            self.count <= MOST_PIPES,
            f"pipes is {{count}}; it must be at most {MOST_PIPES}",
            about="pipes",
            count=(self.count, ""),
        )

    @cached_property
    def pipe(self) -> Pipe:
        job, tube = self.job, self.tube
        placing = job.adverse_tilt, job.gravity, job.shape
        return Pipe(tube.inner_diameter, self.wick, *job.lengths, *placing, tube.wall_thickness)

    @property
    def span(self) -> float:
        return float(self.count * self.pipe.outside.width)

    @property
    def holes(self) -> float:
        """Where a working pipe meets each fin."""
        return (self.count - (self.lost is not None)) * self.job.legs

    @cached_property
    def sink_resistance(self) -> float:
        sink = self.job.sink
        return float(sink.resistance(self.holes, self.tube.outer_diameter) if isinstance(sink, FinStack) else sink)

    def _at(self, temperature: Real) -> _Running:
        """With the resistances taken at this vapour temperature."""
        job, pipe, state = self.job, self.pipe, self.job.fluid.saturation(temperature)
        heated = job.joint / float(pipe.heated_fraction * pipe.outside.perimeter * pipe.evaporator_length)
        cooled = job.joint / float(pipe.cooled_fraction * pipe.outside.perimeter * pipe.condenser_length)
        duty = job.power / self.holes
        for _ in range(2):  # the duty matters only to fast vapour
            parts = resistances(state, pipe, self.tube.outer_diameter, job.material, duty)
            each = job.legs / float(parts.total + heated + cooled)
            conductances = [each * (place != self.lost) for place in range(self.count)]
            sharing = job.base.sharing(float(pipe.outside.width), job.heated_length, conductances)
            duty = job.power * float(sharing.shares.max()) / job.legs
        onward = duty * float(parts.vapour + parts.condenser_wick + parts.condenser_wall + cooled)
        vapour = job.ambient + job.power * self.sink_resistance + onward
        return _Running(state, vapour, sharing, float(parts.total), heated + cooled)

    @cached_property
    def _running(self) -> _Running:
        job = self.job
        coldest, hottest = liquid_range(job.fluid)
        low = min(max(job.ambient + job.power * self.sink_resistance, coldest), hottest)
        with silenced():
            high = min(max(2 * self._at(low).needed - low, low), hottest)
            running = self._at(find_root(lambda trial: self._at(trial).needed - trial, low, high, 1e-8))
        require(
            abs(running.needed - float(running.state.temperature)) < 0.01,
            f"the vapour would run at about {{vapour}}, but {job.fluid.name} works only from {{cold}} to {{hot}}; "
            "check the power, the ambient_temperature and the sink",
            about="ambient_temperature",
            vapour=(running.needed, "K"),
            cold=(coldest, "K"),
            hot=(hottest, "K"),
        )
        # A fresh state, so that its properties' warnings are heard.
        return running._replace(state=job.fluid.saturation(running.state.temperature))

    @property
    def state(self) -> Saturation:
        """The vapour of the busiest pipe."""
        return self._running.state

    @property
    def shares(self) -> list[float]:
        return self._running.sharing.shares.tolist()

    @property
    def leg_duty(self) -> float:
        return self.job.power * max(self.shares) / self.job.legs

    @cached_property
    def drops(self) -> Drops:
        job, running = self.job, self._running
        joints, pipe = self.leg_duty * running.joint_resistance, self.leg_duty * running.pipe_resistance
        return Drops(
            job.power * job.interface / (job.base.source_width * job.base.source_length),
            job.power * running.sharing.resistance - joints - pipe,
            joints,
            pipe,
            job.power * self.sink_resistance,
        )

    @property
    def source_temperature(self) -> float:
        """At its centre, so long as no pipe is past its limit."""
        return self.job.ambient + sum(self.drops)

    def max_power(self, adverse_tilt: Real | None = None) -> Real:
        """The source's power at which the busiest pipe reaches a limit, at the present vapour temperature."""
        pipe = self.pipe if adverse_tilt is None else self.pipe.placed(adverse_tilt, self.job.gravity)
        return all_limits(self.state, pipe).least * self.job.power / self.leg_duty

    @cached_property
    def margin(self) -> float:
        with silenced():
            return float(self.max_power()) / self.job.power - 1

    def margin_at(self, ambient: float) -> float:
        """In air of another temperature. It is −1 where the fluid would freeze."""
        job = self.job
        try:
            with silenced():
                sink = job.sink_at(ambient) if job.sink_at else job.sink
                return replace(self, job=replace(job, ambient=ambient, sink=sink)).margin
        except InputError:
            return -1.0

    @cached_property
    def cold_margin(self) -> float | None:
        """At the min temperature, if one is given that is under the ambient."""
        coldest = self.job.min_temperature
        return None if coldest is None or coldest >= self.job.ambient else self.margin_at(coldest)

    @cached_property
    def design(self) -> Design:
        """The busiest pipe, as any other wicked pipe is judged."""
        job = self.job
        # Past a limit the vapour's temperature means nothing, but the sink's still does.
        vapour = float(self.state.temperature) if self.margin >= 0 else job.ambient + self.drops.sink
        running = max(vapour, job.max_source_temperature or 0.0, STORAGE_TEMPERATURE)
        hottest = job.max_temperature or max(running, self.source_temperature if self.margin >= 0 else 0.0)
        need = Requirement(
            self.state,
            self.leg_duty,
            job.lengths,
            job.adverse_tilt,
            job.margin,
            allowed_drop=job.allowed_drop,
            max_temperature=hottest,
            min_temperature=job.min_temperature,
            shape=job.shape,
            gravity=job.gravity,
            duty_name="the busiest pipe's share of the power" if job.legs == 1 else "the busiest leg's share",
        )
        envelope = Envelope.closed(Loading.sealed(job.fluid, job.material, hottest), self.tube)
        # A cooler that is designed is held to a designed pipe's stricter aims.
        return Design(need, envelope, self.wick, frozenset({"pores"} if self.chosen else ())).charged()

    def with_one_lost(self) -> "Cooler | None":
        """Without the busiest pipe. None if it is the only one."""
        return replace(self, lost=int(np.argmax(self.shares))) if self.count > 1 else None

    @property
    def bar_volume(self) -> float:
        """Of solid bars of the pipes' outside size."""
        return float(self.holes * self.pipe.outside.area * self.pipe.length)

    @property
    def effective_conductivity(self) -> float:
        """That such a bar would need to match a pipe, over its effective length."""
        return float(self.pipe.effective_length / (self.pipe.outside.area * self._running.pipe_resistance))

    def bar_temperature(self, conductivity: float) -> float:
        """Of the source, with solid bars on the same base, joints and sink."""
        job, running = self.job, self._running
        bar = running.pipe_resistance * self.effective_conductivity / conductivity
        each = job.legs / (bar + running.joint_resistance)
        sharing = job.base.sharing(float(self.pipe.outside.width), job.heated_length, [each] * self.count)
        return job.ambient + self.drops.interface + self.drops.sink + job.power * sharing.resistance

"""The log-mean temperature difference and its correction factor F."""

from hp_core.common.errors import require, require_positive
from hp_core.common.names import options
from hp_core.common.numerics import Mask, Real, anywhere, maximum, minimum, where
from hp_core.two_stream.effectiveness import ALIASES, ARRANGEMENTS, Arrangement, counterflow_ntu, log_ratio

# Where the streams are known, the mixed one can be named as hot or cold.
LAYOUTS = options("arrangement", *ARRANGEMENTS.items, "crossflow hot mixed", "crossflow cold mixed", aliases=ALIASES)


def arrangement_for(layout: str, hot_is_cmin: bool) -> Arrangement:
    hot, cold = ("cmin", "cmax") if hot_is_cmin else ("cmax", "cmin")
    return ARRANGEMENTS[LAYOUTS[layout].replace("hot", hot).replace("cold", cold)]


def log_mean(first: Real, second: Real) -> Real:
    """Of two positive differences. It stays exact as they meet, where ht's loses every digit."""
    return second / log_ratio((first - second) / second)


def lmtd(hot_in: Real, hot_out: Real, cold_in: Real, cold_out: Real, layout: str = "counterflow") -> Real:
    """The mean difference with which Q = UA ΔT: the log mean, times F where the arrangement needs it."""
    if LAYOUTS[layout] == "parallel":
        _require_possible(hot_in, hot_out, cold_in, cold_out)
        _require_apart(hot_out, cold_out, "hot_out", "cold_out", ", as parallel flow needs")
        return log_mean(hot_in - cold_in, hot_out - cold_out)
    factor = correction_factor(hot_in, hot_out, cold_in, cold_out, layout)
    return factor * log_mean(hot_in - cold_out, hot_out - cold_in)


def correction_factor(hot_in: Real, hot_out: Real, cold_in: Real, cold_out: Real, layout: str) -> Real:
    """F: the NTU that counterflow would need, over this arrangement's."""
    _require_possible(hot_in, hot_out, cold_in, cold_out)
    if LAYOUTS[layout] == "counterflow":
        return 1.0
    fall, rise = hot_in - hot_out, cold_out - cold_in
    larger = maximum(maximum(fall, rise), 1e-12)
    effectiveness, ratio = larger / (hot_in - cold_in), minimum(fall, rise) / larger
    ntu: Real = 0.0
    for hot_is_cmin in (True, False):
        these: Mask = (fall >= rise) == hot_is_cmin
        if anywhere(these):
            ntu = ntu + arrangement_for(layout, hot_is_cmin).ntu(where(these, effectiveness, 0.0), ratio)
    return minimum(counterflow_ntu(effectiveness, ratio) / ntu, 1.0)


def _require_possible(hot_in: Real, hot_out: Real, cold_in: Real, cold_out: Real) -> None:
    require_positive("cold_in", cold_in, "K")
    require(
        hot_out <= hot_in,
        "hot_out is {out}, above hot_in, {inlet}: the hot stream must cool",
        out=(hot_out, "K"),
        inlet=(hot_in, "K"),
    )
    require(
        cold_out >= cold_in,
        "cold_out is {out}, below cold_in, {inlet}: the cold stream must warm",
        out=(cold_out, "K"),
        inlet=(cold_in, "K"),
    )
    _require_apart(hot_in, cold_out, "hot_in", "cold_out")
    _require_apart(hot_out, cold_in, "hot_out", "cold_in")


def _require_apart(hot: Real, cold: Real, hot_name: str, cold_name: str, why: str = "") -> None:
    message = f"the temperatures cross or meet: {hot_name}, {{hot}}, must be above {cold_name}, {{cold}}{why}"
    require(hot > cold, message, hot=(hot, "K"), cold=(cold, "K"))

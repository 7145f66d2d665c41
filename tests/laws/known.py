"""The breaches that are known and not yet mended. One that is mended must be struck off, or its test fails."""

_ICE = "a water pipe passes with no word of frost, though no coldest day is given"
_BYPASS = "it passes with the target missed, which is judged at full flow while the frost bypass is open"

# job, law, input, fault
KNOWN = (
    ("cooler", 3, "power", "the max power is at this case's vapour temperature, and moves when it is typed back"),
    ("cooler", 7, "min_temperature", _ICE),
    ("exchanger", 7, "hours_per_year", "the money rests on 8,000 hours a year, and the verdict does not say so"),
    ("exchanger", 7, "min_temperature", _ICE),
    ("exchanger-air-handler", 1, "cold_fouling", "fouling keeps the pipes under their limit, and clean is not checked"),
    ("exchanger-air-handler", 2, "duty", _BYPASS),
    ("exchanger-air-handler", 2, "cold_outlet_temperature", _BYPASS),
    ("exchanger-economiser", 7, "min_temperature", _ICE),
    ("exchanger-waste-heat-boiler", 7, "min_temperature", _ICE),
    ("gas-loaded-reservoir", 3, "the design", "it is sized on the edge of its band, so its printed sizes fail"),
    ("wickless", 7, "min_temperature", _ICE),
)

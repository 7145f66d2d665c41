"""Kutateladze correlations."""

from hp_core.common.accuracy import Model
from hp_core.wickless.kutateladze import CORRELATIONS, Correlation


def correlation_model(correlation: Correlation) -> Model:
    """Its range, scatter and doubts are held with the correlation itself."""
    scatter, doubt = correlation.law.scatter, correlation.doubt
    whose = "your fit gives it" if correlation.oscillating is None else "its authors state it for their own tests"
    reported = [] if scatter is None else [f"a scatter of ±{scatter:.0%} in the law, as {whose}"]
    # A doubt that comes from a measurement is the known error.
    measured = "measured" in doubt
    return Model(
        f"Duty of one tube ({correlation.name})",
        correlation.range[0].upper() + correlation.range[1:],
        reported="; ".join(reported + [doubt] * measured),
        note=f"Standing: {correlation.standing}" + ("." if measured or not doubt else f"; {doubt}."),
    )


PUBLISHED = {name: correlation_model(correlation) for name, correlation in CORRELATIONS.items.items()}

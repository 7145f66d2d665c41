"""Y = a Π Xᶜ, fitted by least squares on logarithms."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from hp_core.common.cautions import assessment, caution, report
from hp_core.common.errors import InputError, require, require_positive
from hp_core.common.findings import DOUBT, Finding, doubt, fault, worded
from hp_core.common.numerics import Array, Real

CONFIDENCE = 0.95
PARITY_BAND = 0.3
_GREATEST_LOGARITHM = 690.0  # of a coefficient that a float can hold
_HIGH_INFLATION = 10.0  # the customary threshold of the variance inflation factor


@dataclass(frozen=True, eq=False)
class PowerLaw:
    """`scatter` is a fraction either way; `ranges` are those of the data behind each variable."""

    target: str
    coefficient: float
    exponents: Mapping[str, float]
    scatter: float | None = None
    ranges: Mapping[str, tuple[float, float]] = field(default_factory=dict)

    def value(self, variables: Mapping[str, Real]) -> Real:
        result: Real = self.coefficient
        for name, exponent in self.exponents.items():
            require_positive(name, variables[name])
            result = result * variables[name] ** exponent
        return result

    def check_ranges(self, variables: Mapping[str, Real]) -> None:
        for name, (low, high) in self.ranges.items():
            value = variables[name]
            # The ranges are written with five figures.
            outside = (value < low * (1 - 1e-4)) | (value > high * (1 + 1e-4))
            caution(
                outside,
                f"{name} is {{value}}, outside the fitted data's {low:.4g} to {high:.4g}",
                "outside-fitted-data",
                value=(value, ""),
            )


@dataclass(frozen=True)
class Term:
    """The coefficient or an exponent, with its confidence interval. The coefficient's error is of its logarithm."""

    name: str
    value: float
    standard_error: float
    low: float
    high: float
    p_value: float
    inflation: float | None


@dataclass(frozen=True)
class Fit:
    """R² and F are those of the logarithms, which is what was fitted."""

    law: PowerLaw
    terms: list[Term]
    measured: Array
    fitted: Array
    r_squared: float
    adjusted_r_squared: float
    f_statistic: float
    f_p_value: float

    @property
    def correlation(self) -> float:
        return self.r_squared**0.5

    @property
    def deviations(self) -> Array:
        return self.measured / self.fitted - 1

    @property
    def share_in_band(self) -> float:
        return float(np.mean(np.abs(self.deviations) <= PARITY_BAND))

    @property
    def doubts(self) -> list[str]:
        return worded(assess(self), DOUBT)


@assessment
def assess(fit: Fit) -> Iterator[Finding]:
    """Whether the law can be relied on."""
    yield fault("no-law", fit.f_p_value > 1 - CONFIDENCE, "the F test does not tell this law from no law at all")
    exponents = fit.terms[1:]
    tangled = " and ".join(term.name for term in exponents if term.inflation and term.inflation > _HIGH_INFLATION)
    yield doubt(
        "collinear", bool(tangled), f"{tangled} are nearly collinear, so their separate exponents are unreliable"
    )
    vague = ", ".join(term.name for term in exponents if term.low < 0 < term.high)
    yield doubt("vague-exponent", bool(vague), f"the data cannot tell the exponent of {vague} from 0")
    few = len(fit.measured) < 3 * len(fit.terms)
    yield doubt("few-runs", few, "there are fewer than three rows for each fitted number")
    text = "only {share} of the rows lie within ±{band} of the law"
    yield doubt("wide-scatter", fit.share_in_band < 0.9, text, share=(fit.share_in_band, "%"), band=(PARITY_BAND, "%"))


def fit_power_law(target: str, measured: Array, variables: Mapping[str, Array]) -> Fit:
    """The law's scatter is the 95% band of a new measurement about it, as a fraction below the law."""
    from scipy import stats

    logs, design = _checked_logarithms(target, measured, variables)
    rows, count = len(measured), len(variables)
    freedom = rows - count - 1
    solution = np.linalg.lstsq(design, logs, rcond=None)[0]
    residual = float(np.sum((logs - design @ solution) ** 2))
    total = float(np.sum((logs - logs.mean()) ** 2))
    # An exact fit leaves only round-off, and the statistics must stay finite.
    variance = max(residual, 1e-30 * total) / freedom
    errors = np.sqrt(variance * np.sum(np.linalg.pinv(design) ** 2, axis=1))
    reach = stats.t.ppf((1 + CONFIDENCE) / 2, freedom)
    p_values = 2 * stats.t.sf(np.abs(solution / errors), freedom)
    inflation = errors[1:] ** 2 / variance * rows * design[:, 1:].var(axis=0)
    bounds = np.array([solution, solution - reach * errors, solution + reach * errors])
    require(
        abs(solution[0]) < _GREATEST_LOGARITHM,
        f"{', '.join(variables)} changes too little from row to row to explain {target}; add runs over a wider range",
    )
    bounds[:, 0] = np.exp(bounds[:, 0])
    terms = [
        Term(name, bounds[0, i], errors[i], bounds[1, i], bounds[2, i], p_values[i], inflation[i - 1] if i else None)
        for i, name in enumerate(["coefficient", *variables])
    ]
    law = PowerLaw(
        target,
        float(bounds[0, 0]),
        dict(zip(variables, solution[1:].tolist(), strict=True)),
        float(-np.expm1(-reach * variance**0.5)),
        {name: (float(values.min()), float(values.max())) for name, values in variables.items()},
    )
    f_statistic = max(total - residual, 0.0) / count / variance
    fit = Fit(
        law,
        terms,
        measured,
        np.exp(design @ solution),
        max(1 - residual / total, 0.0),
        1 - variance * (rows - 1) / total,
        f_statistic,
        float(stats.f.sf(f_statistic, count, freedom)),
    )
    report(assess(fit))
    return fit


def _checked_logarithms(target: str, measured: Array, variables: Mapping[str, Array]) -> tuple[Array, Array]:
    """The logarithms of Y, and the design matrix."""
    require(bool(variables), f"there is no column to fit {target} against")
    columns = {target: measured, **variables}
    for name, values in columns.items():
        require(len(values) == len(measured), f"column {name} has {len(values)} rows and {target} has {len(measured)}")
    faults = [
        f"data row {row + 1}, column {name} is {values[row]:g}"
        for name, values in columns.items()
        for row in np.flatnonzero(~((values > 0) & np.isfinite(values)))[:10]
    ]
    require(not faults, f"{'; '.join(faults)}; a power law needs every value above 0")
    least = len(variables) + 2
    require(
        len(measured) >= least, f"there are {len(measured)} rows; fitting {', '.join(variables)} needs at least {least}"
    )
    logs = {name: np.log(values) for name, values in columns.items()}
    for name, values in logs.items():
        require(
            np.ptp(values) > 1e-12, f"column {name} has the same value in every row, so nothing can be found from it"
        )
    names = list(variables)
    scaled = np.array([(logs[name] - logs[name].mean()) / logs[name].std() for name in names]).T
    for index in range(1, len(names)):
        weights = np.linalg.lstsq(scaled[:, :index], scaled[:, index], rcond=None)[0]
        if np.std(scaled[:, index] - scaled[:, :index] @ weights) < 1e-6:
            others = " and ".join(name for name, weight in zip(names, weights, strict=False) if abs(weight) > 1e-4)
            raise InputError(
                f"column {names[index]} is collinear with {others} (a power of it), so their exponents "
                "cannot be told apart; drop one, or add runs that vary them separately"
            )
    return logs[target], np.column_stack([np.ones(len(measured)), *(logs[name] for name in names)])

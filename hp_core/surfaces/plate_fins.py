"""Colburn's j and Fanning's f for plain and wavy plate fins on staggered tubes, with Re on the collar.

j = Nu / (Re Pr^⅓) and f = Δp (2ρ/G²) (Amin/A), with G in the narrowest gap. Sizes are in m: D is the collar, Dh the
hydraulic diameter, ST and SL the tubes' pitches, Fp the fins' pitch and s their gap. N is the rows.
Range: air over dry fins, in the sizes of `_PLAIN_SIZES` and `_WAVY_SIZES`.
Source: each correlation goes by its customary name, and its paper was not consulted.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import pi

from hp_core.common.cautions import caution
from hp_core.common.numerics import Real, clip, log, smooth_step, where

# Wang, Chi and Chang's largest collar, and the one from which Gray and Webb's correlation stands alone.
_SMALL_COLLAR, _LARGE_COLLAR = 13.6e-3, 16e-3
_WANG_REYNOLDS, _WEBB_REYNOLDS = (300, 20_000), (500, 24_700)
_WAVY_REYNOLDS = 1000, 10_000
_WANG_ROWS = 6
_SIZES = "collar diameter", "fin pitch", "transverse pitch", "longitudinal pitch"
_PLAIN_SIZES = (6.9, 19.5), (1.1, 8.5), (20.3, 50.8), (12.7, 44.1)  # mm
_WAVY_SIZES = (7.6, 16.9), (1.2, 6.4), (21, 38.1), (12.7, 33.1)


@dataclass(frozen=True)
class PlateSurface:
    collar: float
    transverse_pitch: float
    longitudinal_pitch: float
    fin_pitch: float
    fin_gap: float
    hydraulic_diameter: float
    rows: int
    wave_slope: float = 0.0

    @property
    def _large(self) -> float:
        return float(smooth_step(self.collar, _SMALL_COLLAR, _LARGE_COLLAR))

    @property
    def kind(self) -> str:
        return "wavy" if self.wave_slope else "large" if self._large else "small"

    @property
    def method(self) -> str:
        if self.wave_slope:
            return "Wang, Hwang and Lin"
        small, large = "Wang, Chi and Chang", "Gray and Webb"
        return {0.0: small, 1.0: large}.get(self._large, f"{small}, joined to {large}")

    def colburn(self, reynolds: Real) -> Real:
        self._check_range(reynolds)
        if self.wave_slope:
            return _carried_on(wavy_colburn, self, reynolds, _WAVY_REYNOLDS, -0.4, -0.4)
        small = _carried_on(wang_colburn, self, reynolds, _WANG_REYNOLDS, -0.4, -0.4)
        return small + self._large * (gray_webb_colburn(self, reynolds) - small)

    def friction(self, reynolds: Real) -> Real:
        """On the whole surface, with the losses at entry and exit included."""
        self._check_range(reynolds)
        if self.wave_slope:
            return _carried_on(wavy_friction, self, reynolds, _WAVY_REYNOLDS, -0.7, -0.2)
        small = _carried_on(wang_friction, self, reynolds, _WANG_REYNOLDS, -1.0, -0.2)
        return small + self._large * (gray_webb_friction(self, reynolds) - small)

    def _check_range(self, reynolds: Real) -> None:
        low, high = _WAVY_REYNOLDS if self.wave_slope else _WEBB_REYNOLDS if self._large > 0.5 else _WANG_REYNOLDS
        name = f"the plate-fin correlation ({self.method})"
        caution(
            (reynolds < low) | (reynolds > high),
            f"{name} holds for Re {low:,} to {high:,}; here it is {{re}}",
            "bank-reynolds",
            re=(reynolds, ""),
        )
        sizes = self.collar, self.fin_pitch, self.transverse_pitch, self.longitudinal_pitch
        for what, size, (least, most) in zip(
            _SIZES, sizes, _WAVY_SIZES if self.wave_slope else _PLAIN_SIZES, strict=True
        ):
            caution(
                not least - 1e-6 <= size * 1e3 <= most + 1e-6,
                f"{name} is for a {what} of {{low}} to {{high}}",
                "bank-geometry",
                low=(least, "mm"),
                high=(most, "mm"),
            )


def _carried_on(
    law: Callable[[PlateSurface, Real], Real],
    surface: PlateSurface,
    reynolds: Real,
    span: tuple[int, int],
    below: float,
    above: float,
) -> Real:
    """Wang's exponents hold ln Re and run wild outside their `span`, so these powers of Re carry on from its ends."""
    held = clip(reynolds, *span)
    return law(surface, held) * (reynolds / held) ** where(reynolds < held, below, above)


def wang_colburn(surface: PlateSurface, reynolds: Real) -> Real:
    """Wang, Chi and Chang (2000), for Re 300 to 20,000. A deeper coil is taken as one of six rows.

    j = 0.086 Re^p3 N^p4 (Fp/D)^p5 (Fp/Dh)^p6 (Fp/ST)^−0.93
    j = 0.108 Re^−0.29 (ST/SL)^p1 (Fp/D)^−1.084 (Fp/Dh)^−0.786 (Fp/ST)^p2, for one row
    """
    rows, ln = min(surface.rows, _WANG_ROWS), log(reynolds)
    on_collar, on_hydraulic, on_pitch = (
        surface.fin_pitch / size for size in (surface.collar, surface.hydraulic_diameter, surface.transverse_pitch)
    )
    if rows == 1:
        layout = (surface.transverse_pitch / surface.longitudinal_pitch) ** (1.9 - 0.23 * ln)
        fins = on_collar**-1.084 * on_hydraulic**-0.786 * on_pitch ** (0.126 * ln - 0.236)
        return 0.108 * reynolds**-0.29 * layout * fins
    p3 = -0.361 - 0.042 * rows / ln + 0.158 * log(rows * on_collar**0.41)
    # Some copies print 0.0176 for 0.076.
    p4 = -1.224 - 0.076 * (surface.longitudinal_pitch / surface.hydraulic_diameter) ** 1.42 / ln
    p5 = -0.083 + 0.058 * rows / ln
    p6 = -5.735 + 1.21 * log(reynolds / rows)
    return 0.086 * reynolds**p3 * rows**p4 * on_collar**p5 * on_hydraulic**p6 * on_pitch**-0.93


def wang_friction(surface: PlateSurface, reynolds: Real) -> Real:
    """Wang, Chi and Chang (2000), for Re 300 to 20,000: f = 0.0267 Re^f1 (ST/SL)^f2 (Fp/D)^f3."""
    layout, on_collar = surface.transverse_pitch / surface.longitudinal_pitch, surface.fin_pitch / surface.collar
    ln = log(reynolds)
    power = -0.764 + 0.739 * layout + 0.177 * on_collar - 0.00758 / min(surface.rows, _WANG_ROWS)
    return 0.0267 * reynolds**power * layout ** (-15.689 + 64.021 / ln) * on_collar ** (1.696 - 15.695 / ln)


def gray_webb_colburn(surface: PlateSurface, reynolds: Real) -> Real:
    """Gray and Webb, for Re 500 to 24,700: j = 0.14 Re^−0.328 (ST/SL)^−0.502 (s/D)^0.0312.

    Under four rows it is multiplied by 0.991 (2.24 Re^−0.092 (N/4)^−0.031)^(0.607 (4 − N)).
    """
    layout = surface.transverse_pitch / surface.longitudinal_pitch
    deep = 0.14 * reynolds**-0.328 * layout**-0.502 * (surface.fin_gap / surface.collar) ** 0.0312
    if surface.rows >= 4:
        return deep
    entry = 2.24 * clip(reynolds, *_WEBB_REYNOLDS) ** -0.092 * (surface.rows / 4) ** -0.031
    return deep * 0.991 * entry ** (0.607 * (4 - surface.rows))


def gray_webb_friction(surface: PlateSurface, reynolds: Real) -> Real:
    """Gray and Webb, for Re 500 to 24,700: f = ff Af/A + ft (1 − Af/A) s/Fp. The constants are from memory.

    ff = 0.508 Re^−0.521 (ST/D)^1.318 is the fins' friction, and ft the drag of a bare bank (Jakob's).
    """
    spacing, open_share = surface.transverse_pitch / surface.collar, surface.fin_gap / surface.fin_pitch
    plate = 2 * (surface.transverse_pitch * surface.longitudinal_pitch - pi / 4 * surface.collar**2)
    fin_share = plate / (plate + pi * surface.collar * surface.fin_gap)
    fins = 0.508 * reynolds**-0.521 * spacing**1.318
    tubes = 4 / pi * (0.25 + 0.118 / (spacing - 1) ** 1.08) * reynolds**-0.16 * (spacing - 1)
    return fins * fin_share + tubes * (1 - fin_share) * open_share


def wavy_colburn(surface: PlateSurface, reynolds: Real) -> Real:
    """Wang, Hwang and Lin (2002), for herringbone fins of slope tan θ at Re 1,000 to 10,000.

    j = 0.0646 Re^j1 (D/Dh)^j2 (s/ST)^−1.03 (SL/D)^0.432 (tan θ)^−0.692 N^−0.737
    """
    rows, slope, along = min(surface.rows, _WANG_ROWS), surface.wave_slope, surface.longitudinal_pitch
    layout, openness = along / surface.transverse_pitch, surface.collar / surface.hydraulic_diameter
    gap = surface.fin_gap / surface.transverse_pitch
    passage = (surface.fin_gap / along) ** -1.3 * (along / surface.hydraulic_diameter) ** -1.35
    j1 = -0.0545 - 0.0538 * slope - 0.302 * rows**-0.24 * passage * layout**0.379 * slope**-0.256
    j2 = -1.29 * layout ** (1.77 - 9.43 * slope) * openness ** (0.229 - 1.43 * slope)
    j2 *= rows ** (-0.166 - 1.08 * slope) * gap ** (-0.174 * log(0.5 * rows))
    shape = gap**-1.03 * (along / surface.collar) ** 0.432 * slope**-0.692 * rows**-0.737
    return 0.0646 * reynolds**j1 * openness**j2 * shape


def wavy_friction(surface: PlateSurface, reynolds: Real) -> Real:
    """As `wavy_colburn`: f = 0.228 Re^f1 (tan θ)^f2 (s/SL)^f3 (SL/D)^f4 (D/Dh)^0.383 (SL/ST)^−0.247."""
    rows, slope, along = min(surface.rows, _WANG_ROWS), surface.wave_slope, surface.longitudinal_pitch
    across, gap = surface.transverse_pitch, surface.fin_gap / along
    f1 = -0.141 * gap**0.0512 * slope**-0.472 * (along / across) ** 0.35
    f1 *= (across / surface.hydraulic_diameter) ** (0.449 * slope) * rows ** (-0.049 + 0.237 * slope)
    f2 = -0.562 * log(reynolds) ** -0.0923 * rows**0.013
    f3 = 0.302 * reynolds**0.03 * (across / surface.collar) ** 0.026
    shape = (along / surface.collar) ** (-0.306 + 3.63 * slope) * (along / across) ** -0.247
    return 0.228 * reynolds**f1 * slope**f2 * gap**f3 * shape * (surface.collar / surface.hydraulic_diameter) ** 0.383

"""The wicks that a design may choose from: every stock value of each size that is left open.

Each function keeps the sizes it is given and returns one wick whose sizes are arrays. Screens are
stock; the other steps are typical of what is made.
"""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from hp_core.common.cautions import caution
from hp_core.common.errors import InputError
from hp_core.common.numerics import Array
from hp_core.properties.fluid import Fluid
from hp_core.properties.materials import Material
from hp_core.properties.stock import MESHES, nearest_mesh
from hp_core.wicked.grooves import Reentrant, Trapezoidal
from hp_core.wicked.wicks import (
    TYPICAL_SCREEN_POROSITY,
    Annular,
    Artery,
    Grooves,
    Measured,
    Packed,
    Screen,
    Sintered,
    Wick,
)

_LAYERS = range(1, 121)
_PARTICLES = 1e-6 * np.array([30, 45, 63, 75, 106, 150, 212, 300, 425])
_SINTERED_PARTICLES = _PARTICLES[:5]  # the permeability has been checked against makers' ratings only near 100 µm
_THICKNESSES = 1e-4 * np.arange(3, 61)
_GROOVE_WIDTHS = 1e-3 * np.array([0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.2])
_GROOVE_DEPTHS = 1e-4 * np.arange(2, 26)
_ROOT_RATIO, _CHANNEL_RATIOS, _LEAST_FIN = 1.5, (2.0, 3.0, 4.0), 0.3e-3  # over the opening; m
_GAPS = 1e-4 * np.arange(1, 21)
_ARTERY_DIAMETERS = 1e-3 * np.array([0.5, 0.8, 1, 1.5, 2, 3])
_PORE_RADII = [1 / (2 * mesh.wires_per_metre) for mesh in MESHES if mesh.wires_per_metre > 3900]
_SCREEN_THICKNESS = 3e-4
_SHORT, _LONGEST_SINTERED = 0.4, 1.0  # m: a pipe for electronics, and what a sintering furnace takes
_SINTERED_POROSITY, _PACKED_POROSITY = 0.5, 0.38


def _every(*choices: tuple[float | None, Iterable[float]]) -> list[Array]:
    """All combinations of (the size given, or else these values)."""
    axes = [np.array(list(values) if given is None else [given], float) for given, values in choices]
    return [grid.ravel() for grid in np.meshgrid(*axes, indexing="ij")]


def _kept(keep: Array, *sizes: Array) -> list[Array]:
    """With nothing to keep, everything stays, so that the wick itself says what is wrong."""
    return [size[keep] if keep.any() else size for size in sizes]


def screens(
    material: Material, mesh: float | None = None, wire_diameter: float | None = None, layers: float | None = None
) -> Wick:
    if mesh is None:
        pairs = [(stock.wires_per_metre, wire_diameter or stock.wire_diameter) for stock in MESHES]
        woven = [
            pair for pair, stock in zip(pairs, MESHES, strict=True) if abs(pair[1] / stock.wire_diameter - 1) < 0.3
        ]
        pairs = woven or [pair for pair in pairs if pair[0] * pair[1] < 0.5] or pairs[:1]
    elif wire_diameter is None:
        stock = nearest_mesh(mesh)
        pairs = [(mesh, stock.wire_diameter * stock.wires_per_metre / mesh)]
        caution(
            abs(stock.wires_per_metre / mesh - 1) > 1e-3,
            "a mesh of {mesh} is not in the stock list; its wire is scaled from the nearest that is",
            "mesh-not-stock",
            mesh=(mesh, "1/m"),
        )
    else:
        pairs = [(mesh, wire_diameter)]
    which, wraps = _every((None, range(len(pairs))), (layers, _LAYERS))
    meshes, wires = np.array(pairs)[which.astype(int)].T
    return Screen(meshes, wires if wire_diameter is None else np.full_like(wires, wire_diameter), wraps, material)


def _powders(structure: type[Packed], usual_porosity: float, grades: Array) -> Callable[..., Wick]:
    def powders(
        material: Material,
        particle_diameter: float | None = None,
        porosity: float | None = None,
        thickness: float | None = None,
    ) -> Wick:
        particles, pores, depths = _every(
            (particle_diameter, grades), (porosity, [usual_porosity]), (thickness, _THICKNESSES)
        )
        # Under three particles deep, a layer is no longer a porous medium.
        particles, pores, depths = _kept(depths >= 3 * particles, particles, pores, depths)
        return structure(particles, pores, depths, material)

    return powders


def grooves(
    material: Material, width: float | None = None, depth: float | None = None, pitch: float | None = None
) -> Wick:
    caution(
        width is not None and pitch is None,
        "the groove pitch is blank, so it is taken as twice the width; it sets how many grooves there are",
        "groove-pitch-assumed",
    )
    widths, depths = _every((width, _GROOVE_WIDTHS), (depth, _GROOVE_DEPTHS))
    pitches = 2 * widths if pitch is None else np.full_like(widths, pitch)
    # Shallower grooves hold no meniscus, and deeper ones cannot be extruded.
    makeable = (depths >= widths * 0.999) & (depths <= widths * 3.001)
    widths, depths, pitches = _kept(makeable & (pitches > widths), widths, depths, pitches)
    widths, depths, pitches = _kept(pitches > widths, widths, depths, pitches)
    return Grooves(widths, depths, pitches, material)


def trapezoids(
    material: Material,
    width: float | None = None,
    root_width: float | None = None,
    depth: float | None = None,
    pitch: float | None = None,
) -> Wick:
    widths, depths = _every((width, _GROOVE_WIDTHS), (depth, _GROOVE_DEPTHS))
    roots = _ROOT_RATIO * widths if root_width is None else np.full_like(widths, root_width)
    widest = np.maximum(widths, roots)
    pitches = np.maximum(widths + roots, widest + _LEAST_FIN) if pitch is None else np.full_like(widths, pitch)
    makeable = (depths >= widths * 0.999) & (depths <= widths * 3.001)
    sizes = _kept(makeable & (pitches > widest), widths, roots, depths, pitches)
    widths, roots, depths, pitches = _kept(sizes[3] > np.maximum(sizes[0], sizes[1]), *sizes)
    return Trapezoidal(widths, roots, depths, pitches, material)


def reentrants(
    material: Material,
    width: float | None = None,
    channel_diameter: float | None = None,
    depth: float | None = None,
    pitch: float | None = None,
) -> Wick:
    widths, channels = _every((width, _GROOVE_WIDTHS[1:7]), (channel_diameter, _CHANNEL_RATIOS))
    channels = channels * widths if channel_diameter is None else channels
    depths = channels + widths if depth is None else np.full_like(widths, depth)
    pitches = channels + _LEAST_FIN if pitch is None else np.full_like(widths, pitch)
    makeable = (widths < channels) & (channels <= depths) & (channels < pitches)
    widths, channels, depths, pitches = _kept(makeable, widths, channels, depths, pitches)
    return Reentrant(widths, channels, depths, pitches, material)


def annuli(
    material: Material,
    gap: float | None = None,
    screen_thickness: float | None = None,
    pore_radius: float | None = None,
    screen_porosity: float | None = None,
) -> Wick:
    gaps, screens, pores, voids = _every(
        (gap, _GAPS),
        (screen_thickness, [_SCREEN_THICKNESS]),
        (pore_radius, _PORE_RADII),
        (screen_porosity, [TYPICAL_SCREEN_POROSITY]),
    )
    return Annular(gaps, screens, pores, material, voids)


def arteries(
    material: Material,
    artery_diameter: float | None = None,
    arteries: float | None = None,
    screen_thickness: float | None = None,
    pore_radius: float | None = None,
    screen_porosity: float | None = None,
) -> Wick:
    counts, diameters, screens, pores, voids = _every(
        (arteries, range(1, 7)),
        (artery_diameter, _ARTERY_DIAMETERS),
        (screen_thickness, [_SCREEN_THICKNESS]),
        (pore_radius, _PORE_RADII),
        (screen_porosity, [TYPICAL_SCREEN_POROSITY]),
    )
    return Artery(diameters, counts, screens, pores, material, voids)


def measured(
    material: Material,
    pore_radius: float | None = None,
    permeability: float | None = None,
    thickness: float | None = None,
    porosity: float | None = None,
    wet_conductivity: float | None = None,
) -> Wick:
    if pore_radius is None or permeability is None or porosity is None:
        raise InputError("a measured wick needs its pore_radius, permeability and porosity", about="pore_radius")
    (depths,) = _every((thickness, _THICKNESSES))
    return Measured(pore_radius, permeability, depths, porosity, wet_conductivity, material)


_CANDIDATES: dict[type[Wick], Callable[..., Wick]] = {
    Screen: screens,
    Sintered: _powders(Sintered, _SINTERED_POROSITY, _SINTERED_PARTICLES),
    Packed: _powders(Packed, _PACKED_POROSITY, _PARTICLES),
    Grooves: grooves,
    Trapezoidal: trapezoids,
    Reentrant: reentrants,
    Annular: annuli,
    Artery: arteries,
    Measured: measured,
}


def candidate_wicks(structure: type[Wick], material: Material, **sizes: Any) -> Wick:
    """`sizes` are the structure's own; one that is None or left out is open."""
    return _CANDIDATES[structure](material, **sizes)


def usual_structures(fluid: Fluid, material: Material, length: float) -> list[type[Wick]]:
    """The structures that are made for this fluid, material and length, the likeliest first: typical practice."""
    order: list[type[Wick]]
    if fluid.is_liquid_metal:  # it conducts so well that a ring of free liquid does not boil
        order = [Screen, Annular, Sintered]
    elif material.name.startswith(("copper", "aluminium")):  # grooves are drawn or extruded
        order = [Sintered, Grooves, Screen] if length <= _SHORT else [Grooves, Screen, Sintered]
    else:
        order = [Screen] if material.name == "Pyrex" else [Screen, Sintered, Grooves]
    powder = not material.name.startswith(("aluminium", "carbon steel")) and length <= _LONGEST_SINTERED
    return [structure for structure in order if structure is not Sintered or powder]

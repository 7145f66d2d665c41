"""The choice of a fluid and a material."""

from hp_core.common.accuracy import Model

FLUID_RANKING = Model(
    "Ranking of fluids by merit number",
    "Pipes that are held by the wick's liquid flow or by the falling film. It takes no account of the other limits",
)
MATERIAL_RANKING = Model(
    "Ranking of materials",
    "A thin wall that is sized by its pressure, up to the end of the code's table",
    note="Compatibility is as published for the pair, and depends on cleaning and temperature.",
)

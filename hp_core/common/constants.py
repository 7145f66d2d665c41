"""Physical constants, all exact by definition."""

GRAVITY = 9.80665  # m/s²
ATMOSPHERE = 101325.0  # Pa
ZERO_CELSIUS = 273.15  # K
MOLAR_GAS_CONSTANT = 8.31446261815324  # J/mol K
INCH = 0.0254  # m

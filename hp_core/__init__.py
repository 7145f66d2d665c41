"""Heat pipe engineering on floats and arrays, in SI units, kelvin and radians."""

from hp_core.common.cautions import HeatPipeWarning
from hp_core.common.errors import InputError
from hp_core.common.moves import keep_old_paths

__version__ = "0.3.0"
__all__ = ["HeatPipeWarning", "InputError", "__version__"]

keep_old_paths(__name__)

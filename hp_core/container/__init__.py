"""The tube and its caps: stress, stock sizes, proof pressure and compatibility."""

from hp_core.common.moves import keep_old_paths

keep_old_paths(__name__)

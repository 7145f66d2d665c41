"""Fitting laws to a rig's measurements."""

from hp_core.common.moves import keep_old_paths

keep_old_paths(__name__)

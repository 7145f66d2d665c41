"""A bundle of heat pipes between two streams: its rating, its checks and its sizing."""

from hp_core.common.moves import keep_old_paths

keep_old_paths(__name__)

"""Any exchanger of two streams: LMTD and effectiveness."""

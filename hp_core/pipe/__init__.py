"""What every kind of pipe shares: the vapour's flow, and the common checks."""

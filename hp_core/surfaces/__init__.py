"""Outside a tube and through its wall: banks, fins, flow in tubes, free convection, soil and vibration."""

"""Records of water: meters, flows, and the levels of piezometers."""

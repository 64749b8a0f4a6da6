"""The files of weather stations and rain gauges: their providers, clocks and columns, and the checks on them."""

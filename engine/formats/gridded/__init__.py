"""Dated grids in netCDF, HDF4 or GeoTIFF: what a product is, which file holds which time, and how to read them."""

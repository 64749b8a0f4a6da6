"""MODIS land products, from HDF4 tiles and GeoTIFF exports. What each product holds is declared in YAML."""

from engine.sources.modis import archive, overpass, series

__all__ = ["archive", "overpass", "series"]

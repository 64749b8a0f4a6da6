"""Landsat products: their metadata, their archives and their bands."""

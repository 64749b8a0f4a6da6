"""MODIS files: land products as tiles or exports, and swaths."""

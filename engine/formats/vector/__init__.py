"""Users' polygons: `files` reads the formats, `features` checks and names them, `geopackage` writes them back."""

# Sentinel-2 alone sets the grid.
include: [area]

nodes:
  overpasses:
    switch: sentinel2.path
    cases:
      given: sentinel2_images
      unset: {refuse: "There are no images. Give imagery.path for Landsat, sentinel2.path, or a table of NDVI as series.path."}
  sightings: sentinel2_sightings

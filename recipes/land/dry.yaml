# With no weather, only the NDVI of each overpass is computed.
include: [area]

nodes:
  runs: {each: overpasses, item: overpass, values: {ndvi: overpass_ndvi, look: overpass_look, cloud_share: view.cloud_share}}

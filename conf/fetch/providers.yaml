# Who serves the data. No request goes to a host that is not listed here, and no recipe can change this file's content.
providers:
  planetary_computer:
    title: Microsoft Planetary Computer
    hosts:
      - planetarycomputer.microsoft.com
      - landsateuwest.blob.core.windows.net
      - sentinel2l2a01.blob.core.windows.net
      - modiseuwest.blob.core.windows.net
      - elevationeuwest.blob.core.windows.net
      - nasademeuwest.blob.core.windows.net
    search: https://planetarycomputer.microsoft.com/api/stac/v1/search
    signing: # the collections misstate their containers, so each file's own address gives them
      files: 'https://(?P<account>[a-z0-9]+)\.blob\.core\.windows\.net/(?P<container>[a-z0-9-]+)/'
      tokens: https://planetarycomputer.microsoft.com/api/sas/v1/token/{account}/{container}
      token: token
      expiry: msft:expiry
      rejected: AuthenticationFailed|expir
    probe: landsat

  nasa_power:
    title: NASA POWER
    hosts: [power.larc.nasa.gov]
    interval: 0.2
    probe: nasa_power

  open_meteo:
    title: Open-Meteo
    hosts: [archive-api.open-meteo.com]
    interval: 2 # a point's year counts as 16 of the 600 calls that a minute allows
    waits: {minutely: 60, hourly: 3600, daily: 86400} # the reason of a 429 names the limit
    probe: open_meteo

  chc:
    title: Climate Hazards Center
    hosts: [data.chc.ucsb.edu]
    interval: 0.25
    waits: {"": 60} # it throttles for about a minute, and does not say so
    probe: chirps

  fao:
    title: FAO
    hosts: [storage.googleapis.com]
    probe: wapor

probe: {longitude: 45.06, latitude: 37.66, day: 2024-07-01}

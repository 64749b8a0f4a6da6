# The exports that are recognised by their headers. A recipe adds its own by replacing `other_provider`.
include: [irimo, noaa, nasa_power, open_meteo, meteomanz, usual_headers]

nodes:
  other_provider: {doc: A recipe's own kind of export, source: station.provider, title: another provider}
  table_providers:
    doc: Every kind of export that is recognised
    source: station.providers
    known:
      - other_provider
      - provider_irimo
      - provider_gsod
      - provider_ghcn_standard
      - provider_ghcn_metric
      - provider_ghcn_tenths
      - provider_ghcn_hourly
      - provider_nasa_power
      - provider_nasa_power_sam
      - provider_open_meteo
      - provider_meteomanz
      - provider_usual_headers

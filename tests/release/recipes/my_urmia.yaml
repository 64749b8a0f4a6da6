# recipes/my_urmia.yaml
defaults:
  - urmia_2016                  # build on another recipe
  - override /inputs: archive
  - override /model: metric
data_dir: ../data               # relative to this file
irrigation:
  efficiency: 0.55
nodes:
  soil_heat_flux:               # replaces the model's own
    unit: W m-2
    expr: 0.1 * net_radiation

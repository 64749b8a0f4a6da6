# What every run starts from.
defaults:
  - _self_
  - sensor: landsat
  - model: sebal
  - inputs: archive
  - compute: local
  - override hydra/job_logging: none
  - override hydra/hydra_logging: none

include: [references, report/labels, report/page]

parameters:
  title:
    doc: Name of the study, by language
    default: {}
  action:
    doc: What to do with the recipe
    default: run
    choices: [run, check, explain, new]
    machine: true
  node:
    doc: The node for action=explain to trace
    machine: true
  explain.depth:
    doc: Levels that action=explain shows, or all. By default, what fits one screen
    machine: true
  name:
    doc: Name of the recipe that action=new writes
    default: my_basin
    machine: true
  data_dir:
    doc: Folder of the imagery, weather and maps
    label: {en: Data folder, fa: پوشه داده‌ها}
    type: path
    required: true
  maps.format:
    doc: Maps as cloud-optimised GeoTIFF, with a band for each layer, or as netCDF, with a time axis
    default: geotiff
    choices: [geotiff, netcdf]
  compute.engine:
    doc: Threads of this process, or a dask.distributed cluster
    default: threads
    choices: [threads, distributed]
    machine: true
  compute.address:
    doc: Scheduler of the cluster, as tcp://HOST:PORT. Without it, worker processes start on this computer
    machine: true
  compute.workers:
    doc: Threads, or local worker processes. By default, one a core
    type: integer
    valid: [1, 1024]
    machine: true
  compute.block_size:
    doc: Side of a block of pixels
    type: integer
    default: 1024
    valid: [16, 8192]
  cache.dir:
    doc: Folder of the cache. By default BILAN_CACHE, or the user's cache folder
    type: path
    must_exist: false
    machine: true
  cache.enabled:
    doc: Keep results for later runs
    default: true
    machine: true
  cache.limit_gb:
    doc: Size within which the cache is kept. What the running study itself needs is never dropped
    default: 50
    valid: [0, 1e6]
    unit: GB
    machine: true

# What every run starts from.
defaults:
  - _self_
  - sensor: landsat
  - model: sebal
  - inputs: archive
  - compute: local
  - override hydra/job_logging: none
  - override hydra/hydra_logging: none

include: [references, report/labels, report/look, report/page, report/document]

parameters:
  title:
    doc: Name of the study, by language
    default: {}
  action:
    doc: What to do with the recipe
    default: run
    choices: [run, check, fetch, explain, new]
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
    doc: Cores to use, by default all. A long study shares its overpasses and figures among up to four processes, unless this is 1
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
  fetch.mirror:
    doc: Send every request to this address, as MIRROR/host/path. By default BILAN_FETCH_MIRROR, if it is set
    machine: true
  fetch.proxy:
    doc: A proxy, as http://HOST:PORT or socks5h://HOST:PORT. By default that of the environment or the system
    machine: true
  fetch.weather:
    doc: Provider of the hourly weather. By default that of the files already fetched, or else nasa_power
    choices: [nasa_power, open_meteo]
    machine: true
  fetch.elevation:
    doc: Elevation model to fetch. By default that of the files already fetched, or else glo_90
    choices: [glo_90, nasadem]
    machine: true
  fetch.skip:
    doc: What not to fetch, of landsat, modis, elevation, weather, rain, crops and wapor
    type: list
    default: []
    machine: true
  fetch.probe:
    doc: With action=fetch, only try each provider with one small request
    default: false
    machine: true
  fetch.connections:
    doc: Files that are fetched at once
    type: integer
    default: 4
    valid: [1, 16]
    machine: true
  fetch.retries:
    doc: Further tries of a request that failed
    type: integer
    default: 5
    valid: [0, 100]
    machine: true
  fetch.pause:
    doc: Wait before the first of those tries. It doubles each time, up to 30 times this
    default: 1
    valid: [0, 600]
    unit: s
    machine: true
  fetch.timeout:
    doc: A request fails after this long with no byte
    default: 60
    valid: [0.1, 3600]
    unit: s
    machine: true
  fetch.longest_wait:
    doc: If a provider asks for a longer wait than this, the fetch gives up and says when to come back
    default: 300
    valid: [0, 86400]
    unit: s
    machine: true

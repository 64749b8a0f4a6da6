# The images of Sentinel-2 behind a study.
include: [formulas/land/sentinel2]

tables:
  sentinel2_inventory:
    title: {en: Inventory of Sentinel-2, fa: فهرست تصاویر سنتینل ۲}
    when: sentinel2.path
    quality: true
    rows: [overpass]
    missing: true
    decimals: 0
    columns:
      date: {value: sentinel2_runs.date, label: date}
      used: {value: sentinel2_runs.used, label: {en: Used, fa: استفاده‌شده}, total: sum}
      cloud_percent: {value: 100 * sentinel2_runs.cloud_share, label: {en: Cloud, fa: ابر}, unit: "%"}
      offset: {value: sentinel2_runs.offset, label: {en: Offset, fa: افست}}
      reason: {value: sentinel2_runs.reason, label: {en: Why not used, fa: دلیل کنار گذاشتن}}

sheets:
  sentinel2_inventory: {name: {en: Sentinel-2, fa: تصاویر سنتینل ۲}}

# The images behind a study.
include: [formulas/energy/imagery]

labels:
  overpass: {en: Overpass, fa: گذر}
  track: {en: Spacecraft and path, fa: ماهواره و مسیر}
  anchor: {en: Anchor, fa: پیکسل}
  cold: {en: Cold, fa: سرد}
  hot: {en: Hot, fa: گرم}

nodes:
  dates_by_track: {op: overpasses.by_track, runs: runs, over: study_months}
  cold_anchors: {op: labels.select, values: runs.anchors.surface_temperature, dim: anchor, label: cold}
  hot_anchors: {op: labels.select, values: runs.anchors.surface_temperature, dim: anchor, label: hot}
  screened: {op: zonal.summary, values: is_set_aside, zones: screened_area, outside: ignore}
  set_aside_share: {doc: Share of an overpass's clear land that the screening set aside, unit: "1", switch: imagery.screen, cases: {true: screened.mean, false: missing}}
  overpasses_used: {expr: "sum(runs.used, over=overpass)"}
  overpasses_found: {expr: "count(runs.used, over=overpass)"}

tables:
  scene_dates:
    title: {en: Images used in each month, fa: تاریخ تصاویر استفاده‌شده در هر ماه}
    quality: true
    missing: true
    columns:
      dates: {value: dates_by_track, label: {en: Dates, fa: تاریخ}}
  inventory:
    title: {en: Inventory of the overpasses, fa: فهرست گذرهای ماهواره}
    quality: true
    rows: [overpass]
    missing: true
    columns:
      date: {value: runs.date, label: {en: Date, fa: تاریخ}}
      path: {value: runs.track, label: {en: Path, fa: مسیر}}
      scenes: {value: runs.scenes, label: {en: Scenes, fa: شمار تصویر}, decimals: 0, total: sum}
      used: {value: runs.used, label: {en: Used, fa: استفاده‌شده}, decimals: 0, total: sum}
      cloud_percent: {value: 100 * runs.cloud_share, label: {en: Cloud, fa: ابر}, unit: "%", decimals: 0, valid: [0, 100]}
      set_aside_percent: {value: 100 * set_aside_share, label: {en: Set aside as missed cloud or shadow, fa: کنارگذاشته به‌عنوان ابر یا سایه پنهان}, unit: "%", decimals: 1, when: imagery.screen, optional: true}
      cold_anchor_k: {value: cold_anchors, label: {en: Cold anchor, fa: پیکسل سرد}, unit: K, decimals: 1, when: anchors.used}
      hot_anchor_k: {value: hot_anchors, label: {en: Hot anchor, fa: پیکسل گرم}, unit: K, decimals: 1, when: anchors.used}
      reason: {value: runs.reason, label: {en: Why not used, fa: دلیل کنار گذاشتن}}
      hot_anchor_wetting:
        value: runs.wetting
        label: {en: ET fraction that rain adds to the hot anchor, fa: افزایش کسر تبخیر پیکسل گرم از بارش}
        when: anchors.used
  anchors:
    title: {en: Anchors, fa: پیکسل‌های سرد و گرم}
    quality: true
    when: anchors.used
    rows: [overpass, anchor]
    keep: not is_missing(runs.anchors.pixels)
    missing: true
    columns:
      pixels: {value: runs.anchors.pixels, label: {en: Pixels, fa: شمار پیکسل}, decimals: 0}
      surface_temperature_k: {value: runs.anchors.surface_temperature, label: {en: Surface temperature, fa: دمای سطح}, unit: K, decimals: 1}
      ndvi: {value: runs.anchors.ndvi, label: NDVI, decimals: 3}
      net_radiation_w_m2: {value: runs.anchors.net_radiation, label: Rn, unit: W m-2, decimals: 0}
      soil_heat_flux_w_m2: {value: runs.anchors.soil_heat_flux, label: G, unit: W m-2, decimals: 0}
      sensible_heat_w_m2: {value: runs.anchors.sensible_heat, label: H, unit: W m-2, decimals: 0}
      dt_k: {value: runs.anchors.difference, label: dT, unit: K}

sheets:
  scene_dates: {name: {en: Images by month, fa: تصاویر هر ماه}, across: track}
  inventory: {name: {en: Inventory, fa: فهرست تصاویر}}

findings:
  overpasses:
    en: "{overpasses_used:.0f} of {overpasses_found:.0f} overpasses were used."
    fa: "از {overpasses_found:.0f} گذر ماهواره، {overpasses_used:.0f} گذر به کار رفت."
    headlines: {overpasses_used: overpasses_used}
  screened:
    when: imagery.screen
    if: sum(first_valid(set_aside_share >= 0.001, 0), over=overpass) > 0
    values: {count: "sum(first_valid(set_aside_share >= 0.001, 0), over=overpass)"}
    en: "In {count:.0f} of the overpasses, some land looked like cloud or shadow against its other dates, and was set aside. The inventory says how much."
    fa: "در {count:.0f} گذر، بخشی از اراضی در مقایسه با تاریخ‌های دیگر به ابر یا سایه می‌مانست و کنار گذاشته شد. مقدار آن در فهرست تصاویر آمده است."

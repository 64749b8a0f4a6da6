# What imagery adds to the paper's tables: both sensors zone by zone, the overpasses, and maps.
labels:
  modis_sensor: {en: MODIS, fa: MODIS}
  landsat_sensor: {en: Landsat, fa: لندست}
  observed_share: {en: "Seen, not filled", fa: پوشش تصاویر}
  images_used: {en: Images used, fa: شمار تصاویر}

nodes:
  product_table: {source: table.read, path: archive_products.csv, index: {product: product}, text: [content]}
  is_product_read: {unit: "1", expr: "where(product_table.is_modis, has_modis, has_landsat)"}
  cold_anchor_ndvi: {op: labels.select, values: runs.anchors.ndvi, dim: anchor, label: cold}
  cold_anchors: &cold {op: labels.select, values: runs.anchors.surface_temperature, dim: anchor, label: cold}
  hot_anchors: {<<: *cold, label: hot}
  modis_observed_area: {unit: ha, expr: "sum(first_valid(three_observed@modis, 0) / 100 * zone_area, over=zone)"}
  modis_month_observed: {unit: "1", expr: modis_observed_area / zones_area}
  modis_observed: &season {unit: "1", op: time.aggregate, values: modis_month_observed, to: jalali_year, how: mean, of: listed}
  landsat_observed: {<<: *season, values: "first_valid(main_observed@landsat, 0) / 100"}

tables:
  zone_et:
    title: {en: ET of each zone, fa: تبخیر-تعرق هر ناحیه}
    about:
      en: Each zone's monthly ET is given by both sensors, with how much of it they saw.
      fa: تبخیر-تعرق ماهانه هر ناحیه با هر دو سنجنده، همراه با پوشش تصاویر، آمده است.
    rows: [zone, jalali_month]
    missing: true
    columns:
      area_ha: {value: every_zone_area / 1e4, label: zone_area, unit: ha, decimals: 1}
      modis_et_mm: &et {value: checked_zone_et@modis, when: imagery.modis, group: modis_sensor, label: et_depth, decimals: 0}
      modis_observed_percent: {<<: *et, value: zone_observed@modis, label: observed_share}
      modis_images: {<<: *et, value: month_images.count@modis, label: images_used}
      landsat_et_mm: &landsat {<<: *et, value: checked_zone_et@landsat, when: imagery.landsat, group: landsat_sensor}
      landsat_observed_percent: {<<: *landsat, value: zone_observed@landsat, label: observed_share}
      landsat_images: {<<: *landsat, value: month_images.count@landsat, label: images_used}
  overpasses_modis:
    title: {en: Overpasses of MODIS, fa: گذرهای MODIS}
    when: imagery.modis
    quality: true
    missing: true
    columns:
      used: &used {value: runs.used@modis, label: {en: Used, fa: استفاده‌شده}, decimals: 0, total: sum}
      cloud_percent: &cloud {value: 100 * (runs.cloud_share@modis), label: {en: Cloud, fa: ابر}, unit: "%", decimals: 0}
      cold_anchor_ndvi: &ndvi {value: cold_anchor_ndvi@modis, label: {en: NDVI of the cold anchor, fa: NDVI پیکسل سرد}, when: anchors.used}
      cold_anchor_k: &cold_k {value: cold_anchors@modis, label: {en: Cold anchor, fa: پیکسل سرد}, unit: K, decimals: 1, when: anchors.used}
      hot_anchor_k: &hot_k {<<: *cold_k, value: hot_anchors@modis, label: {en: Hot anchor, fa: پیکسل گرم}}
      reason: &reason {value: runs.reason@modis, label: {en: Why not used, fa: دلیل کنار گذاشتن}}
  overpasses_landsat:
    title: {en: Overpasses of Landsat, fa: گذرهای لندست}
    when: imagery.landsat
    quality: true
    missing: true
    columns:
      used: {<<: *used, value: runs.used@landsat}
      cloud_percent: {<<: *cloud, value: 100 * (runs.cloud_share@landsat)}
      cold_anchor_ndvi: {<<: *ndvi, value: cold_anchor_ndvi@landsat}
      cold_anchor_k: {<<: *cold_k, value: cold_anchors@landsat}
      hot_anchor_k: {<<: *hot_k, value: hot_anchors@landsat}
      reason: {<<: *reason, value: runs.reason@landsat}

findings:
  sensors: {headlines: {sensors: sensor_count}}
  filled_modis: &filled
    table: consumption_modis
    when: imagery.modis
    column: consumption_mcm
    if: (least_observed@modis) < 70
    en: Clear images cover under 70% of a zone in this month. The rest is filled from other months or from land nearby.
    fa: در این ماه تصاویر بدون ابر کمتر از ۷۰ درصد یک ناحیه را پوشانده‌اند. بقیه از ماه‌های دیگر یا اراضی مجاور برآورد شده است.
  filled_landsat: {<<: *filled, table: consumption_landsat, when: imagery.landsat, if: (main_observed@landsat) < 70}
  small_zone1: &small
    table: consumption_modis
    when: imagery.modis
    column: zone1_et_mm
    if: zone1_area < 400
    en: This zone is smaller than four MODIS pixels, so its ET is mixed with that of the land around. Landsat's is sounder.
    fa: این ناحیه از چهار پیکسل MODIS کوچک‌تر است و تبخیر-تعرق آن با اراضی اطراف آمیخته است. مقدار لندست معتبرتر است.
  small_zone2: {<<: *small, column: zone2_et_mm, if: zone2_area < 400}
  small_zone3: {<<: *small, column: zone3_et_mm, if: zone3_area < 400}

maps:
  et_monthly_modis: {value: et_monthly@modis, when: imagery.modis}
  et_monthly_landsat: {value: et_monthly@landsat, when: imagery.landsat}

figures:
  location: {kind: location, title: {en: The irrigated zones, fa: موقعیت نواحی مورد مطالعه}, zones: study_area}
  et_modis: &map
    kind: map
    when: imagery.modis
    title: {en: Monthly ET by MODIS, fa: تبخیر-تعرق ماهانه با MODIS}
    value: et_monthly@modis
    zones: study_area
  et_landsat:
    <<: *map
    when: imagery.landsat
    title: {en: Monthly ET by Landsat, fa: تبخیر-تعرق ماهانه با لندست}
    value: et_monthly@landsat

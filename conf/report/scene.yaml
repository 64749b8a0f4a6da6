# What the recipe `scene` delivers, besides its four main maps.
parameters:
  scene.flux_maps:
    doc: Also write the maps of the four fluxes at overpass
    default: true
  scene.terrain_maps:
    doc: Also write the maps of slope and aspect. They need dem.path
    default: false

labels:
  anchor: {en: Anchor, fa: مرجع}
  cold: {en: Cold, fa: سرد}
  hot: {en: Hot, fa: گرم}

nodes:
  scene_means:
    op: pixels.means
    values: {et: et_daily, etr: day_etr, ndvi: ndvi, albedo: albedo, temperature: surface_temperature}
  latent_heat_with_snow:
    doc: Latent heat flux at overpass
    unit: W m-2
    expr: where(is_snow, snow.reference_fraction * reference_latent_heat, latent_heat)
  sensible_heat_with_snow:
    doc: Sensible heat flux at overpass. On snow it includes the heat that melts it
    unit: W m-2
    expr: where(is_snow, available_energy - latent_heat_with_snow, sensible_heat)

maps:
  net_radiation: {value: net_radiation, standard_name: surface_net_downward_radiative_flux, when: scene.flux_maps}
  soil_heat_flux: {value: soil_heat_flux, standard_name: downward_heat_flux_in_soil, when: scene.flux_maps}
  sensible_heat: {value: sensible_heat_with_snow, standard_name: surface_upward_sensible_heat_flux, when: scene.flux_maps}
  latent_heat: {value: latent_heat_with_snow, standard_name: surface_upward_latent_heat_flux, when: scene.flux_maps}
  slope: {value: slope, when: scene.terrain_maps}
  aspect: {value: aspect, when: scene.terrain_maps}

tables:
  summary:
    title: {en: Means over the pixels that have an ET, fa: میانگین پیکسل‌های دارای تبخیر-تعرق}
    about:
      en: These are the day's means over the land that the image saw.
      fa: میانگین‌های روز تصویر در اراضی بدون ابر در زیر آمده است.
    rows: []
    columns:
      date: {value: overpass.date, label: {en: Date, fa: تاریخ}}
      et_mm: {value: scene_means.et, label: {en: Actual ET, fa: تبخیر-تعرق واقعی}, unit: mm, valid: [0, 40]}
      etr_mm: {value: scene_means.etr, label: {en: Tall reference ET, fa: تبخیر-تعرق مرجع یونجه}, unit: mm, missing: true}
      ndvi: {value: scene_means.ndvi, label: NDVI, decimals: 3, valid: [-1, 1]}
      albedo: {value: scene_means.albedo, label: {en: Albedo, fa: آلبیدو}, decimals: 3, valid: [0, 1]}
      surface_temperature_k: {value: scene_means.temperature, label: {en: Surface temperature, fa: دمای سطح}, unit: K, decimals: 1}
      cloud_percent: {value: 100 * view.cloud_share, label: {en: Cloud, fa: ابر}, unit: "%", decimals: 1}
      wind_m_s: {value: scene_weather.wind, label: {en: Wind at overpass, fa: باد در لحظه گذر}, unit: m s-1}
  anchors:
    title: {en: Anchors, fa: پیکسل‌های سرد و گرم}
    about:
      en: "The model scales its ET between these two: a wet, cold surface and a dry, hot one."
      fa: "مدل، تبخیر-تعرق را میان این دو حد می‌سنجد: سطحی مرطوب و سرد، و سطحی خشک و گرم."
    when: anchors.used
    rows: [anchor]
    missing: true # under snow, a scene may have none
    columns:
      pixels: {value: anchor_report.pixels, label: {en: Pixels, fa: شمار پیکسل}, decimals: 0}
      surface_temperature_k: {value: anchor_report.surface_temperature, label: {en: Surface temperature, fa: دمای سطح}, unit: K, decimals: 1}
      ndvi: {value: anchor_report.ndvi, label: NDVI, decimals: 3, valid: [-1, 1]}
      albedo: {value: anchor_report.albedo, label: {en: Albedo, fa: آلبیدو}, decimals: 3, valid: [0, 1]}
      net_radiation_w_m2: {value: anchor_report.net_radiation, label: Rn, unit: W m-2, decimals: 0}
      soil_heat_flux_w_m2: {value: anchor_report.soil_heat_flux, label: G, unit: W m-2, decimals: 0}
      sensible_heat_w_m2: {value: anchor_report.sensible_heat, label: H, unit: W m-2, decimals: 0}
      dt_k: {value: anchor_report.difference, label: dT, unit: K}
  zones:
    title: {en: ET by zone, fa: تبخیر-تعرق محدوده‌ها}
    about:
      en: This is each zone's ET on the day, and how much of the zone the image saw.
      fa: تبخیر-تعرق هر ناحیه در روز تصویر و سهم دیده‌شده آن در زیر آمده است.
    when: zones.path
    rows: [zone]
    missing: true
    columns:
      area_ha: {value: zone_et.area / 1e4, label: {en: Area, fa: مساحت}, unit: ha, decimals: 1}
      et_mm: {value: zone_et.mean, label: {en: Mean depth, fa: میانگین ارتفاع}, unit: mm, valid: [0, 40]}
      volume_m3: {value: zone_volume, label: {en: Volume, fa: حجم}, decimals: 0}
      valid_share: {value: zone_et.valid_share, label: {en: Valid share, fa: سهم دارای داده}, valid: [0, 1]}

sheets:
  summary: {name: {en: Means of the scene, fa: میانگین‌های تصویر}}

findings:
  scene_et:
    values: {et: scene_means.et, cloud: 100 * view.cloud_share}
    en: "The day's ET is {et:.2f} mm on average over the pixels that have one. Cloud covers {cloud:.0f}% of the scene."
    fa: "میانگین تبخیر-تعرق روز در پیکسل‌های دارای مقدار {et:.2f} میلی‌متر است. ابر {cloud:.0f} درصد تصویر را پوشانده است."
    headlines: {et_mm: scene_means.et}

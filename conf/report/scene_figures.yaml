# The maps of one scene, and where its anchors lie among its pixels.
labels:
  ndvi: {en: NDVI, fa: شاخص پوشش گیاهی (NDVI)}
  surface_temperature: {en: Surface temperature, fa: دمای سطح}

nodes:
  scene_outlines: {switch: zones.path, cases: {given: zones, unset: missing}}

figures:
  et_daily:
    <<: &map {kind: map, zones: scene_outlines, subtitle: overpass.date}
    title: {en: Actual evapotranspiration of the day, fa: تبخیر-تعرق واقعی روزانه}
    value: et_daily
  ndvi: {<<: *map, value: ndvi, colours: vegetation}
  surface_temperature: {<<: *map, value: surface_temperature, colours: heat}
  anchors:
    kind: density
    when: anchors.used
    title: {en: Surface temperature against NDVI, fa: دمای سطح در برابر شاخص پوشش گیاهی}
    subtitle: overpass.date
    note:
      en: The cold anchor should lie at the cold edge of the cloud of pixels, and the hot one at its hot, bare corner.
      fa: پیکسل سرد باید در لبه سرد ابر نقاط باشد و پیکسل گرم در گوشه گرم و بی‌پوشش آن.
    x: ndvi
    y: surface_temperature
    points: {anchor: [anchor_report.ndvi, anchor_report.surface_temperature]}

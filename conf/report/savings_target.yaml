# The saving that holds a lake at a target level.
include: [savings_lake]

nodes:
  assumed_target_saving: {unit: hm3, op: labels.select, values: target_saving, dim: delivery, label: assumed}

tables:
  lake_target:
    title: {en: The saving that holds the target level, fa: صرفه‌جویی لازم برای حفظ تراز هدف}
    about:
      en: This is the added inflow that balances the evaporation of the lake at its target, and the saving that would bring it.
      fa: جدول زیر ورودی اضافه لازم برای جبران تبخیر دریاچه در تراز هدف، و صرفه‌جویی لازم برای تأمین آن را نشان می‌دهد.
    rows: [delivery]
    optional: true
    missing: true
    when: lake_gain.path
    keep: is_the_tables_lake
    columns:
      delivered_share: {label: delivered_share}
      level_m: {value: lake_gain.target, label: {en: Target level, fa: تراز هدف}, unit: m, decimals: 2}
      area_gain_km2: {value: target_area_gain, label: area_gain, decimals: 0}
      volume_gain_mcm: {value: target_volume_gain, label: volume_gain, decimals: 0}
      inflow_mcm: {value: target_inflow, label: {en: Added inflow each year, fa: ورودی افزوده لازم در سال}, decimals: 0}
      saving_mcm: {value: target_saving, label: {en: Saving each year, fa: صرفه‌جویی لازم در سال}, decimals: 0}
    notes:
      - en: This saving holds the level once it is reached. To reach it in a given time takes more, as the volume must be filled.
        fa: این صرفه‌جویی تراز را پس از رسیدن به آن حفظ می‌کند. رسیدن به آن در زمانی معین آب بیشتری می‌خواهد، زیرا حجم دریاچه باید پر شود.

sheets:
  lake_gain:
    name: {en: Lake, fa: دریاچه}
    blocks: [{table: lake_gain}, {table: lake_target}]

findings:
  target_headlines: {when: lake_gain.path, headlines: {target_saving_mcm: assumed_target_saving}}
  lake_target:
    part: volumes
    when: lake_gain.path
    if: target_inflow > 0
    en: >
      To hold the lake at {lake_gain.target:.1f} m instead of {lake_gain.level:.1f} m takes {target_inflow:,.0f} million m³
      more inflow a year, or a saving of {assumed_target_saving:,.0f}.
    fa: >
      حفظ تراز {lake_gain.target:.1f} متر به جای {lake_gain.level:.1f} متر، سالانه {target_inflow:,.0f} میلیون متر مکعب افزایش ورودی،
      یعنی {assumed_target_saving:,.0f} میلیون متر مکعب صرفه‌جویی، می‌خواهد.

# The report's Table 1, for any inputs.
labels:
  brine_temperature: {en: Water temperature (°C), fa: دمای آب (سلسیوس)}

nodes:
  is_brine: {unit: "1", switch: lake.water, cases: {brine: {switch: lake.activity, cases: {given: 0, unset: 1}}, fresh: 0}}
  brine_grid: {unit: "1", op: labels.rename, values: brine_table.reduction_fraction, dim: temperature, to: brine_temperature}

tables:
  brine:
    title:
      en: Fall of the vapour pressure of brine, by its temperature and its density in kg/m³
      fa: کاهش فشار بخار آب شور نسبت به آب شیرین، بر حسب دما و چگالی (کیلوگرم بر متر مکعب)
    about:
      en: Salt lowers the vapour pressure of the water, and so its evaporation.
      fa: نمک فشار بخار آب و در نتیجه تبخیر آن را کاهش می‌دهد.
    rows: [brine_temperature, density]
    keep: only(is_brine, not is_missing(brine_grid))
    optional: true
    columns:
      reduction_fraction: {value: brine_grid, label: {en: Fall as a share, fa: نسبت کاهش}}
    notes:
      - en: This table is an input. The one supplied is that of Great Salt Lake, as printed in Table 1 of Abdoli and others (2019).
        fa: این جدول از ورودی‌هاست. جدول پیش‌فرض از دریاچه بزرگ نمک آمریکاست، به نقل از جدول ۱ گزارش عبدلی و همکاران.

sheets:
  brine: {name: {en: Brine, fa: فشار بخار آب شور}, across: density}

chapters:
  brine: {section: data, order: 45, show: [sheets.brine]}

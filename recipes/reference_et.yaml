# ASCE reference ET from a weather station's table. docs/inputs.md describes the table.
title: {en: Reference evapotranspiration, fa: تبخیر-تعرق مرجع}
include: [formulas/weather/station, report/station]
reference_et:
  clear_sky: full  # as the program REF-ET has it

nodes:
  eto_monthly: {unit: mm, op: time.aggregate, values: eto_daily, to: month}
  etr_monthly: {unit: mm, op: time.aggregate, values: etr_daily, to: month}
  eto_jalali_monthly: {unit: mm, op: time.aggregate, values: eto_daily, to: jalali_month}
  etr_jalali_monthly: {unit: mm, op: time.aggregate, values: etr_daily, to: jalali_month}
  monthly_days: {op: time.aggregate, values: eto_daily, to: month, how: count}
  jalali_monthly_days: {op: time.aggregate, values: eto_daily, to: jalali_month, how: count}
  days_with_eto:
    expr: count(eto_daily, over=date)
    require:
      - that: days_with_eto > 0
        otherwise: >
          {station_record.name} runs {station_record.span}, but no day has temperature, humidity, wind and radiation
          together. Check that its columns, and its files, cover the same days.
    expect:
      - {that: days_with_eto == station_day_count, otherwise: reference_days}
  hours_with_eto: {expr: "count(eto_hourly, over=time)"}
  eto_mean: {unit: mm, expr: "mean(eto_daily, over=date, coverage=0)"}
  etr_mean: {unit: mm, expr: "mean(etr_daily, over=date, coverage=0)"}

labels:
  eto: {en: Grass reference ET, fa: تبخیر-تعرق مرجع چمن}
  etr: {en: Alfalfa reference ET, fa: تبخیر-تعرق مرجع یونجه}
  known_days: {en: Days with a value, fa: روزهای دارای مقدار}

tables:
  reference_et:
    title: {en: Daily reference ET, fa: تبخیر-تعرق مرجع روزانه}
    about:
      en: This is what well-watered grass and alfalfa would use on each day.
      fa: جدول زیر مصرف روزانه چمن و یونجه را در شرایط آبیاری کامل نشان می‌دهد.
    rows: [date]
    missing: true
    columns:
      eto_mm: {value: "only(eto_daily, days_with_eto > 0)", unit: mm, label: eto, valid: [-2, 40]}
      etr_mm: {value: etr_daily, label: etr, valid: [-2, 60]}
  reference_et_monthly:
    title: {en: Monthly reference ET, fa: تبخیر-تعرق مرجع ماه‌های میلادی}
    about:
      en: The days are summed here by Gregorian month.
      fa: روزها در اینجا به تفکیک ماه میلادی جمع زده شده‌اند.
    rows: [month]
    optional: true
    keep: monthly_days > 0 and station_day_count >= 28
    missing: true
    columns:
      eto_mm: {value: eto_monthly, label: eto, decimals: 1}
      etr_mm: {value: etr_monthly, label: etr, decimals: 1}
      days: {value: monthly_days, label: known_days, decimals: 0}
  reference_et_jalali_monthly:
    title: {en: Reference ET by Jalali month, fa: تبخیر-تعرق مرجع ماهانه}
    about:
      en: The days are summed here by Jalali month.
      fa: روزها در اینجا به تفکیک ماه شمسی جمع زده شده‌اند.
    rows: [jalali_month]
    optional: true
    keep: jalali_monthly_days > 0 and station_day_count >= 28
    missing: true
    columns:
      eto_mm: {value: eto_jalali_monthly, label: eto, decimals: 1}
      etr_mm: {value: etr_jalali_monthly, label: etr, decimals: 1}
      days: {value: jalali_monthly_days, label: known_days, decimals: 0}
  reference_et_hourly:
    title: {en: Reference ET by the hour's start, fa: تبخیر-تعرق مرجع ساعتی، از آغاز هر ساعت}
    about:
      en: The same is given for each hour.
      fa: همین مقادیر برای هر ساعت آمده است.
    rows: [time]
    optional: true
    keep: hours_with_eto > 0 and station_hour.utc_hour >= 0
    missing: true
    decimals: 3
    columns:
      eto_mm: {value: eto_hourly, label: eto}
      etr_mm: {value: etr_hourly, label: etr}
  weather:
    title: {en: Daily weather as used, fa: داده‌های روزانه به‌کاررفته}
    about:
      en: This is the station's weather after its checks, with the days that were filled.
      fa: داده‌های ایستگاه پس از کنترل کیفی، همراه با روزهای بازسازی‌شده، در زیر آمده است.
    rows: [date]
    missing: true
    decimals: 1
    columns:
      temperature_min_c: {value: daily_temperature_min, label: air_temperature_min}
      temperature_max_c: {value: daily_temperature_max, label: air_temperature_max}
      vapour_pressure_kpa: {value: daily_vapour_pressure, label: vapour_pressure, decimals: 2}
      wind_2m_m_s: {value: daily_wind_2m, label: {en: Wind at 2 m, fa: باد در ارتفاع ۲ متر}}
      radiation_w_m2: {value: daily_radiation, label: solar_radiation, decimals: 0}
      pressure_kpa: {value: daily_pressure, label: pressure}
      filled: {value: station_day.filled, label: {en: Filled values, fa: مقادیر پرشده}, decimals: 0}

sheets:
  reference_et: {name: {en: Daily, fa: روزانه}}
  reference_et_jalali_monthly: {name: {en: Jalali months, fa: ماهانه}}
  reference_et_monthly: {name: {en: Months, fa: ماه‌های میلادی}}
  reference_et_hourly: {name: {en: Hourly, fa: ساعتی}}
  weather: {name: {en: Weather, fa: هواشناسی}}

findings:
  mean:
    en: "Over {days_with_eto:.0f} day(s), reference ET averages {eto_mean:.2f} mm a day for grass and {etr_mean:.2f} for alfalfa."
    fa: "میانگین تبخیر-تعرق مرجع در {days_with_eto:.0f} روز، برای چمن {eto_mean:.2f} و برای یونجه {etr_mean:.2f} میلی‌متر در روز است."
    headlines: {eto_mean_mm: eto_mean, etr_mean_mm: etr_mean}

figures:
  reference_et:
    kind: chart
    title: {en: Daily reference ET, fa: تبخیر-تعرق مرجع روزانه}
    lines: {etr: etr_daily, eto: eto_daily}

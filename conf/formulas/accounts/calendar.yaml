# The calendar of a study's months and water years.
parameters:
  period.months:
    doc: The calendar in which days and overpasses are gathered into months
    label: {en: Calendar, fa: تقویم}
    default: month
    choices: [month, jalali_month]
  period.years:
    doc: The water years of that calendar, from October or from Mehr
    label: {en: Water year, fa: سال آبی}
    default: {switch: period.months, cases: {month: water_year, jalali_month: jalali_water_year}}
    choices: [water_year, jalali_water_year]

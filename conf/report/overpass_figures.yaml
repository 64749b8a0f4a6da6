# For figures of single overpasses: their days, which a figure names in the calendar of its language.
include: [formulas/energy/imagery]

nodes:
  images_by_day: {op: dates.within, dates: runs.date, where: runs.used, over: study_days}
  imaged_days: {doc: Days with a usable image, unit: d, op: labels.where, values: study_days, condition: images_by_day.count > 0}
  imaged_day_cloud: {unit: "1", op: overpasses.mean, values: runs.cloud_share, dates: runs.date, over: imaged_days}
  imaged_day_calendar: {op: time.calendar, of: imaged_days}
  imaged_day_clearness:
    doc: Share of the image that is free of cloud. Of two equal days, the earlier counts as a little clearer
    unit: "1"
    expr: 1 - first_valid(imaged_day_cloud, 1) - 1e-9 * (366 * imaged_day_calendar.year + imaged_day_calendar.day_of_year)

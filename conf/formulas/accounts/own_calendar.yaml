# Months in the calendar of the first day.
include: [calendar]

period.months: {switch: period.start, cases: {"[1۱][34۳۴]*": jalali_month, unset: month, given: month}}

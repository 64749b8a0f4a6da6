# Where a station is, how its files are read, and what their columns may hold.
include: [sun, providers/all]

parameters:
  station.path:
    doc: Table of the station's weather, daily or finer
    label: {en: Station file, fa: فایل ایستگاه}
    type: path
    required: true
    suffixes: [.csv, .xlsx, .tsv, .txt, .xls]
  station.latitude:
    doc: Latitude of the station, in degrees north. It is needed unless the file states it
    label: {en: Station latitude, fa: عرض جغرافیایی ایستگاه}
    unit: degree
    valid: [-90, 90]
    asked: true
  station.longitude:
    doc: Longitude of the station, in degrees east
    label: {en: Station longitude, fa: طول جغرافیایی ایستگاه}
    unit: degree
    valid: [-180, 180]
  station.elevation:
    doc: Height of the station above the sea. It is needed unless the file states it
    label: {en: Station elevation, fa: ارتفاع ایستگاه}
    unit: m
    valid: [-450, 6000]
    asked: true
  station.wind_height:
    doc: Height of the anemometer, which is 10 m at a synoptic station
    label: {en: Anemometer height, fa: ارتفاع بادسنج}
    unit: m
    valid: [0.5, 100]
  station.timezone:
    doc: The file's clock, as a name such as Asia/Tehran, or an offset such as +03:30
    label: {en: Time zone, fa: منطقه زمانی}
  station.stamps:
    doc: >
      Whether a row's time is the instant of its reading, or the start or the end of the step that it averages. Without
      it, the provider's rule holds, or else instant
    label: {en: Time stamps, fa: معنای زمان هر سطر}
    choices: [instant, start, end]
  station.columns:
    {doc: The header of each quantity, type: map,
     label: {en: Columns of the station file, fa: ستون‌ها در فایل ایستگاه}}
  station.units:
    {doc: The unit of each quantity in the file, type: map,
     label: {en: Units of the station file, fa: واحدها در فایل ایستگاه}}
  station.where:
    {doc: "The rows to read, as column: value", type: map,
     label: {en: Rows of the station file, fa: سطرها در فایل ایستگاه}}
  station.sheet:
    {doc: The worksheet to read,
     label: {en: Worksheet of the station file, fa: برگه در فایل ایستگاه}}
  station.header_line:
    {doc: The line that holds the headers, type: integer,
     label: {en: Header line of the station file, fa: سطر سرستون در فایل ایستگاه}}
  station.date_order:
    {doc: Whether the day or the month comes first, choices: [dmy, mdy, ymd],
     label: {en: Order of dates of the station file, fa: ترتیب تاریخ در فایل ایستگاه}}
  station.decimal:
    {doc: The decimal mark, choices: [".", ","],
     label: {en: Decimal mark of the station file, fa: نشانه اعشار در فایل ایستگاه}}
  station.missing:
    {doc: Further marks of a missing value, type: list,
     label: {en: Missing marks of the station file, fa: نشانه‌های داده ناموجود در فایل ایستگاه}}
  station.cumulative:
    {doc: "Quantities that the file gives as running totals, such as [precipitation]", type: list,
     label: {en: Running totals in the station file, fa: کمیت‌های تجمعی در فایل ایستگاه}}
  station.recognise:
    {doc: "Know providers' exports and the usual headers. If false, only the quantities' own names and station.columns count",
     default: true, label: {en: Recognise the headers, fa: شناسایی سرستون‌ها}}
  station.start: {doc: "First day to use, Gregorian or Jalali", label: {en: First day, fa: روز نخست}}
  station.end: {doc: Last day to use, label: {en: Last day, fa: روز پایانی}}

  station.second.path:
    doc: A second table of the same station, for what the first lacks
    label: {en: Second station file, fa: فایل دوم ایستگاه}
    type: path
    suffixes: [.csv, .xlsx, .tsv, .txt, .xls]
  station.second.timezone:
    {doc: Clock of the second file, default: "${station.timezone}",
     label: {en: Time zone of the second file, fa: منطقه زمانی در فایل دوم}}
  station.second.stamps:
    {doc: Stamps of the second file, default: "${station.stamps}", choices: [instant, start, end],
     label: {en: Time stamps of the second file, fa: معنای زمان هر سطر در فایل دوم}}
  station.second.columns:
    {doc: Headers in the second file, type: map,
     label: {en: Columns of the second file, fa: ستون‌ها در فایل دوم}}
  station.second.units:
    {doc: Units in the second file, type: map,
     label: {en: Units of the second file, fa: واحدها در فایل دوم}}
  station.second.where:
    {doc: Rows of the second file, type: map, default: "${station.where}",
     label: {en: Rows of the second file, fa: سطرها در فایل دوم}}
  station.second.sheet:
    {doc: Worksheet of the second file,
     label: {en: Worksheet of the second file, fa: برگه در فایل دوم}}
  station.second.header_line:
    {doc: Line of the second file's headers, type: integer,
     label: {en: Header line of the second file, fa: سطر سرستون در فایل دوم}}
  station.second.date_order:
    {doc: Order of the second file's dates, choices: [dmy, mdy, ymd],
     label: {en: Order of dates of the second file, fa: ترتیب تاریخ در فایل دوم}}
  station.second.decimal:
    {doc: Decimal mark of the second file, choices: [".", ","],
     label: {en: Decimal mark of the second file, fa: نشانه اعشار در فایل دوم}}
  station.second.missing:
    {doc: Marks of a missing value in the second file, type: list,
     label: {en: Missing marks of the second file, fa: نشانه‌های داده ناموجود در فایل دوم}}
  station.second.cumulative:
    {doc: Running totals in the second file, type: list,
     label: {en: Running totals in the second file, fa: کمیت‌های تجمعی در فایل دوم}}

  station.longest_gap_hours:
    doc: Longest gap between readings that is filled
    label: {en: Longest filled gap in readings, fa: بلندترین خلأ ساعتی که پر می‌شود}
    default: 3
    unit: h
    valid: [0, 12]
  station.most_rain:
    doc: More rain than this in one row is an error
    label: {en: Highest credible rain, fa: بیشترین بارش پذیرفتنی}
    default: 400
    unit: mm
    valid: [10, 2000]

nodes:
  station_record:
    doc: The station's files, with impossible values set missing and short gaps between readings filled
    source: station.read
    paths: ["${station.path}", "${station.second.path}"]
    options:
      - option: station.
        timezone: ${station.timezone}
        stamps: ${station.stamps}
        columns: ${station.columns}
        units: ${station.units}
        where: ${station.where}
        sheet: ${station.sheet}
        header_line: ${station.header_line}
        date_order: ${station.date_order}
        decimal: ${station.decimal}
        missing: ${station.missing}
        cumulative: ${station.cumulative}
        recognise: ${station.recognise}
      - option: station.second.
        timezone: ${station.second.timezone}
        stamps: ${station.second.stamps}
        columns: ${station.second.columns}
        units: ${station.second.units}
        where: ${station.second.where}
        sheet: ${station.second.sheet}
        header_line: ${station.second.header_line}
        date_order: ${station.second.date_order}
        decimal: ${station.second.decimal}
        missing: ${station.second.missing}
        cumulative: ${station.second.cumulative}
        recognise: ${station.recognise}
    start: ${station.start}
    end: ${station.end}
    latitude: ${station.latitude}
    longitude: ${station.longitude}
    wind_height: ${station.wind_height}
    providers: table_providers
    longest_gap: ${station.longest_gap_hours}
    sun: 1367 * inverse_distance(day_of_year) * max(sun_height(day_of_year, utc_hour, latitude, longitude), 0)
    quantities:
      air_temperature:
        {unit: degC, valid: [-60, 57], spike: 20, peaks: [0.5, 5], other_units: [K, degF], stuck: &air {hours: 6, days: 4},
         displaces: [air_temperature_min, air_temperature_max]}
      air_temperature_min:
        {unit: degC, valid: [-60, 45], spike: 20, kind: extreme, below: air_temperature_max, other_units: [K, degF], stuck: *air}
      air_temperature_max: {unit: degC, valid: [-60, 57], spike: 20, kind: extreme, other_units: [K, degF], stuck: *air}
      dew_point:
        {unit: degC, valid: [-70, 36], below: air_temperature_max, other_units: [K, degF], stuck: &slow {hours: 30, days: 5},
         displaces: [relative_humidity, relative_humidity_min, relative_humidity_max]}
      vapour_pressure:
        {unit: kPa, valid: [0, 6], other_units: [hPa, Pa], stuck: *slow, never_zero: true,
         displaces: [dew_point, relative_humidity, relative_humidity_min, relative_humidity_max]}
      relative_humidity:
        {unit: "%", valid: [0, 105], clip: [0, 100], reaches: 1.5, other_units: [fraction], never_zero: true,
         stuck: &humid {hours: 12, days: 5, rests: [0, 90], rest_hours: 120, rest_days: 7}}
      relative_humidity_min:
        {unit: "%", valid: [0, 105], clip: [0, 100], reaches: 1.1, kind: extreme, below: relative_humidity_max,
         other_units: [fraction], stuck: *humid, displaces: [relative_humidity]}
      relative_humidity_max:
        {unit: "%", valid: [0, 105], clip: [0, 100], reaches: 1.5, kind: extreme, other_units: [fraction], never_zero: true,
         stuck: {hours: 12, days: 5, rests: [0, 90], rest_hours: 120, rest_days: 120}, displaces: [relative_humidity]}
      wind_speed:
        {unit: m/s, valid: [0, 50], zero_words: [calm, آرام], other_units: [km/day], counts: true,
         stuck: {hours: 12, days: 5, rests: [0.6, 99], rest_hours: 48, rest_days: 5}}
      solar_radiation:
        {unit: W/m2, valid: [-30, 1600], clip: [0, 1600], under: sun, reaches: 0.08, counts: true, displaces: [sunshine],
         other_units: [MJ/m2, langley, kJ/m2], stuck: {hours: 5, days: 4}}
      sunshine:
        {unit: h, valid: [0, 24], kind: total, under: daylight, other_units: [min], counts: true,
         stuck: {hours: 720, days: 10, rests: [0, 24], rest_hours: 720, rest_days: 21}}
      pressure: {unit: kPa, valid: [45, 109], other_units: [hPa, Pa], stuck: {hours: 48, days: 7}}
      precipitation:
        {unit: mm, valid: [0, "${station.most_rain}"], kind: total, outlier: 4, counts: true,
         stuck: {hours: 72, days: 7, rests: [0, 9999], rest_hours: 1e6, rest_days: 1e6}}  # no dry spell is too long

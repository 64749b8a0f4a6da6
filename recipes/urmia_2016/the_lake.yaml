# Lake Urmia, for its response to the scenarios. docs/savings.md says how each figure was derived.
include: [report/irrigation, report/savings_target]

references:
  sima_2021: >
    Sima, Rosenberg, Wurtsbaugh, Null and Kettenring (2021). Managing Lake Urmia, Iran for diverse restoration
    objectives. Journal of Hydrology: Regional Studies 35, doi 10.1016/j.ejrh.2021.100812, and its published tables.

lake_gain:
  path: lake_table.csv
  level: 1270.6 # the mean of the study's two water years
  target: 1274.1 # the ecological level
  evaporation: 990 # mm a year, and the rain: the means of 1995 to 2014
  rain: 330

nodes:
  area_of_the_basin: {unit: km2, expr: "mean(broadcast(basin_area, basin_et), over=month, coverage=0)"}
  is_the_tables_lake:
    doc: Whether this is the basin of Lake Urmia, whose table comes with the recipe
    unit: "1"
    expr: first_valid(abs(area_of_the_basin / 51762 - 1) < 0.05, 0) and has_urmias_plains
    ref: sima_2021
  has_urmias_plains: {doc: Polygons may name the plains in any way. Published inputs replace it, unit: "1", expr: 1}

findings:
  lake_table:
    table: lake_gain
    en: The levels, areas and volumes are those of Lake Urmia, from Sima and others (2021).
    fa: تراز، سطح و حجم از آنِ دریاچه ارومیه و برگرفته از سیما و همکاران (۲۰۲۱) است.
  another_lake:
    part: caveat
    when: report.lake_gain
    if: not is_the_tables_lake
    en: >
      The lake's response is left out: the basin's area or its plains are not those of Lake Urmia, and no
      level-area-volume table of its own lake was given.
    fa: >
      پاسخ دریاچه ارائه نشده است، زیرا مساحت یا دشت‌های این حوضه با حوضه دریاچه ارومیه یکی نیست و جدول تراز-سطح-حجم
      دریاچه خود آن داده نشده است.

# The study from imagery. docs/data.md says how to lay out data_dir.
part_of: urmia_2016
include: [report/basin_study, urmia_lake/lake, report, savings]

# The study from the user's own files. docs/lakes.md lists them.
part_of: urmia_lake
include: [formulas/accounts/period, formulas/lake/lake_outline, report/station, report/lake_methods, report]

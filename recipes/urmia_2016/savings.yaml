# What the study's scenarios need. A recipe that gives lake_gain.path has none of Lake Urmia's figures.
include: [report/irrigation, {switch: lake_gain.path, cases: {unset: [the_lake]}}]

savings.may_lack: {beet_to_wheat: [sugar_beet, wheat]} # a recipe built on this one may have other crops

labels:
  scenario.allowance: {en: Hold to the allowance, fa: رعایت مصرف مصوب}
  scenario.beet_to_wheat: {en: Sugar beet to wheat, fa: جایگزینی چغندر با گندم}
  scenario.efficiency: {en: Change of efficiency, fa: تغییر راندمان}

# The open balance, with the aquifer if there are piezometers.
include:
  - report/open_balance
  - {switch: piezometers.path, cases: {given: [with_aquifer]}}

parameters:
  basin.plain:
    doc: The outlines that part the plain from the heights. They are the plains', or else the aquifer's
    label: {en: Outline of the plain, fa: مرز دشت}
    type: path
    default: {switch: plains.path, cases: {given: "${plains.path}", unset: "${aquifer.path}"}}

nodes:
  plain_outline: {source: vector.zones, path: "${basin.plain}", merge: true}

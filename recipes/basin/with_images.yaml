# Any flow, piezometers or several study areas open the balance.
include:
  - as_given
  - {switch: inflow.path, cases: &open {given: [opened]}}
  - {switch: outflow.path, cases: *open}
  - {switch: flows.path, cases: *open}
  - {switch: reservoirs.path, cases: *open}
  - {switch: piezometers.path, cases: *open}
  - {switch: precipitation.path, cases: *open}
  - {switch: basin.name_field, cases: *open}

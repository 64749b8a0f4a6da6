# Physical constants, rounded as the models' papers round them.
nodes:
  von_karman: {doc: "k, von Kármán's constant", unit: "1", expr: 0.41}
  air_heat_capacity: {doc: "cp, the specific heat of air at constant pressure", unit: J kg-1 K-1, expr: 1004}
  gravity: {doc: "g, the acceleration of gravity", unit: m s-2, expr: 9.81}
  stefan_boltzmann: {doc: "σ, the Stefan-Boltzmann constant", unit: W m-2 K-4, expr: 5.67e-8}
  solar_constant: {doc: "Gsc, the sunlight at the top of the atmosphere at the mean distance from the sun", unit: W m-2, expr: 1367}

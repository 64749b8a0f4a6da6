# Biomass from light, as WaPOR has it (pyWaPOR's biomass.py and stress.py), and the harvest that it gives.
#
#   NPP = 0.48 Rs · fAPAR · LUE · c · fT · fCO2 · (1 − a) · S       in g of carbon a m² and day, with Rs in MJ/m²
parameters:
  productivity.crop:
    doc: The crop whose harvest is worked out from the biomass
    label: {en: Crop, fa: محصول}
    choices: [wheat, sugarcane]
  productivity.yield_factor:
    doc: >
      The fresh harvest in a kg of dry biomass: the share above ground × the factor for C4 crops × the harvest index /
      (1 − moisture). By default that of productivity.crop, as IHE Delft's WAPORWP has it
    label: {en: Harvest in a kg of biomass, fa: نسبت محصول به زیست‌توده}
    default: {switch: productivity.crop, cases: {wheat: 0.3794, sugarcane: 4.2667}} # 0.75 × 0.43 / 0.85; 0.8 × 1.6 / 0.3
    valid: [0.01, 20]

functions:
  absorbed_light: {doc: fAPAR, args: [ndvi], unit: "1", expr: "clip(1.257 * ndvi - 0.161, 0, 1)"}
  arrhenius: {doc: With an energy in J/mol and a temperature in K, args: [energy, t], expr: exp(-energy / (8.3144 * t))}
  warmth_factor: {doc: fT, args: [t], unit: "1", expr: "exp(21.77) * arrhenius(52750, t) / (1 + arrhenius(211000 - 704.98 * t, t))"}
  carbon_factor:
    doc: fCO2, at a temperature and a concentration in ppm
    args: [t, ppm]
    unit: "1"
    expr: (ppm - compensation(t)) / (281 - compensation(t)) * (saturation(t) + 281) / (saturation(t) + ppm)
  compensation: {args: [t], expr: "20.9 / (2 * 7.87e-5 * arrhenius(-42869.9, t))"}
  saturation:
    args: [t]
    expr: >
      where(t >= 288.13, 2.419e13 * arrhenius(59400, t), 1.976e22 * arrhenius(109600, t))
      * (1 + 20.9 / (8240 * arrhenius(13913.5, t)))
  full_production:
    doc: NPP of a canopy that takes all the light and lacks no water. LUE is 2.49 g/MJ, c is 0.45 and a is 0.5
    args: [radiation, lowest, highest, year]
    expr: >
      0.48 * radiation * 2.49 * 0.45 * 0.5 * warmth_factor(0.25 * lowest + 0.75 * highest + 273.15)
      * carbon_factor(0.25 * lowest + 0.75 * highest + 273.15, 2.0775 * year - 3785.783)
  dry_biomass: {doc: "t/ha, from g of carbon a m²", args: [carbon], unit: t/ha, expr: 0.022222 * carbon}
  per_cubic_metre: {doc: "kg/m³, from t/ha and mm", args: [mass, depth], unit: kg/m3, expr: 100 * mass / depth}

labels:
  biomass: {en: Dry biomass, fa: زیست‌توده خشک}
  harvest: {en: Harvest, fa: محصول}
  per_hectare: {en: By area, fa: در واحد سطح}
  per_et: {en: By ET, fa: به ازای تبخیر-تعرق}
  per_irrigation: {en: By irrigation, fa: به ازای آب آبیاری}
  productivity_gap: {en: Gap to the best twentieth, fa: فاصله تا پنج درصد برتر}
  uniformity: {en: Variation among pixels, fa: ضریب تغییرات پیکسل‌ها (یکنواختی)}
  adequacy: {en: Adequacy, fa: کفایت آبیاری}
  t/ha: {en: t/ha, fa: تن در هکتار}
  kg/m3: {en: kg/m³, fa: کیلوگرم بر متر مکعب}

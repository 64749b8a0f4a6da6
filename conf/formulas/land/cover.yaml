# A model's factor for each cover. With a model that sets none, it is 1.
parameters:
  cover:
    doc: What grows on all the land, if that is known. Orchards are crops
    label: {en: Land cover, fa: پوشش زمین}
    choices: [crop, trees, other]
  cover_factor.crop: {doc: Factor on the ET of crops and orchards, label: {en: Factor for crops, fa: ضریب اراضی زراعی و باغی}, valid: [0.3, 2]}
  cover_factor.trees: {doc: Factor on the ET of forest, label: {en: Factor for forest, fa: ضریب جنگل}, valid: [0.3, 2]}
  cover_factor.other: {doc: Factor on the ET of other land, label: {en: Factor for other land, fa: ضریب سایر اراضی}, valid: [0.3, 2]}

functions:
  factor_of:
    doc: The factor for a cover, which is 1 for crops, 2 for trees, 3 for other land, and missing if unknown
    args: [code]
    unit: "1"
    expr: first_valid(where(code == 1, cover_factor.crop, where(code == 2, cover_factor.trees, cover_factor.other)), 1)

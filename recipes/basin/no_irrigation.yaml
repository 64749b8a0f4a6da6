# A basin that lacks plains.
nodes:
  lacks_irrigation:
    unit: "1"
    expr: 1
    early: true
    warn: no_irrigation

figures:
  crop_map: null

findings:
  no_irrigation:
    if: lacks_irrigation
    en: The irrigation accounts are left out, for lack of the plains' outlines.
    fa: به دلیل نبود مرز دشت‌ها، حساب آبیاری ارائه نشده است.

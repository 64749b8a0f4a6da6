# The language and the own words of the figures. Those of report.html are in document.yaml.
parameters:
  report.language:
    doc: Language of the figures and the page. Workbooks are written in both
    label: {en: Language of the page, fa: زبان صفحه گزارش}
    default: fa
    choices: [fa, en]

labels:
  km: {fa: کیلومتر}
  figure_missing: {en: No value, fa: بدون داده}
  figure_none: {en: None, fa: هیچ‌کدام}
  figure_members: {en: Lowest to highest model, fa: کمترین تا بیشترین مدل}
  figure_mean: {en: mean of the models, fa: میانگین مدل‌ها}
  figure_right: {en: right axis, fa: محور راست}
  figure_one_to_one: {en: "1:1 line", fa: خط یک‌به‌یک}
  figure_estimate: {en: Estimate, fa: برآورد}
  figure_pairs: {en: n, fa: تعداد}
  figure_bias: {en: bias, fa: اریبی}
  figure_rmse: {en: RMSE, fa: خطای RMS}
  figure_change: {en: Change of the result, fa: تغییر نتیجه}
  figure_pixels: {en: Sampled pixels a cell (smoothed), fa: تراکم پیکسل‌های نمونه (هموارشده)}
  figure_north: {en: "N", fa: شمال}

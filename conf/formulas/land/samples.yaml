# Classes that are learnt from the user's samples. A study supplies pixel_course, field_course and land_fields, of
# which those that it lacks are missing.
include: [greenness]

parameters:
  samples.path:
    doc: Points or polygons with a class, or a table of field and class, or of longitude, latitude and class
    label: {en: Samples, fa: نمونه‌های زمینی}
    type: path
    table: positions
  samples.fewest:
    doc: A class with fewer samples is left out
    label: {en: Fewest samples of a class, fa: کمترین شمار نمونه هر رده}
    type: integer
    default: 5
    valid: [2, 1000]

references:
  breiman_2001: Breiman (2001). Random forests. Machine Learning 45. doi 10.1023/A:1010933404324.

nodes:
  samples:
    source: samples.read
    path: ${samples.path}
    headers:
      class: [class, crop, label, رده, کلاس, محصول, نوع محصول, نوع کشت, کاربری]
      field: [field, قطعه, مزرعه]
      year: [year, سال, سال زراعی]
    option: samples.
    near: land_fields
    form: ${samples.form}
  sample_courses: {op: forest.examples, samples: samples, by_pixel: pixel_course, by_field: field_course, fields: land_fields}
  forest: {op: forest.train, examples: sample_courses, fewest: "${samples.fewest}", block: 0.1, ref: breiman_2001}
  pixel_forest: {op: forest.predict, forest: forest, values: pixel_course, store: true}
  field_forest: {op: forest.predict, forest: forest, values: field_course}

  # Scores on places that the forest had not seen
  forest_mapped: {op: labels.rename, values: forest.legend, dim: class, to: mapped}
  forest_hits: {unit: "1", expr: "sum(forest.counts * (forest.legend == forest_mapped), over=mapped)"}
  forest_samples: {unit: "1", expr: "sum(forest.counts, over=mapped)"}
  forest_calls: {unit: "1", op: labels.rename, values: "sum(forest.counts, over=class)", dim: mapped, to: class}
  forest_accuracy: {doc: Share of the samples that were classed rightly, unit: "1", expr: "sum(forest_hits, over=class) / sum(forest_samples, over=class)"}
  forest_f1: {doc: F1 score of each class, unit: "1", expr: 2 * forest_hits / (forest_samples + forest_calls)}
  forest_confusion: {doc: Share of a class that was taken for another, unit: "1", expr: forest.counts / forest_samples * (forest.legend != forest_mapped)}

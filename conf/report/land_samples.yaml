# How well the user's samples can be told apart.
include: [land_words, formulas/land/samples]

tables:
  class_scores:
    title: {en: Each class on places that the forest had not seen, fa: دقت هر رده در محل‌های خارج از آموزش}
    about:
      en: For each class, this is the share of its samples that were found, and the share of its mapped samples that were right.
      fa: برای هر رده، سهم نمونه‌هایی که شناسایی شده‌اند و سهم تشخیص‌های درست آمده است.
    when: samples.path
    rows: [class]
    missing: true
    columns:
      samples: {value: forest_samples, label: {en: Samples, fa: شمار نمونه}, decimals: 0, total: sum}
      found_share: {value: forest_hits / forest_samples, unit: "1", label: {en: Share found, fa: سهم یافته‌شده}}
      right_share: {value: forest_hits / forest_calls, unit: "1", label: {en: Share of the calls that is right, fa: سهم درست از رده‌بندی‌ها}}
      f1: {value: forest_f1, label: F1}
  class_confusion:
    title: {en: Samples by their true and their mapped class, fa: شمار نمونه‌ها به تفکیک رده واقعی و رده نقشه}
    when: samples.path
    quality: true
    rows: [class, mapped]
    columns:
      samples: {value: forest.counts, label: {en: Samples, fa: شمار نمونه}, decimals: 0}

sheets:
  class_scores: {name: {en: Scores of the classes, fa: دقت رده‌ها}}
  class_confusion: {name: {en: Confusion, fa: ماتریس خطا}, across: mapped}

findings:
  forest_accuracy:
    part: certainty
    when: samples.path
    if: forest.block > 0
    values: {side: 111 * forest.block}
    en: "With squares of {side:.1f} km left out in turn, {forest_accuracy:.0%} of the samples are classed rightly."
    fa: "با کنار گذاشتن نوبتی مربع‌های {side:.1f} کیلومتری از آموزش، {forest_accuracy:.0%} نمونه‌ها درست رده‌بندی می‌شوند."
    headlines: {class_accuracy: forest_accuracy}
  unplaced_accuracy:
    part: certainty
    when: samples.path
    if: forest.block == 0
    en: "Left out in turn, {forest_accuracy:.0%} of the samples are classed rightly. They have no positions, so neighbours may flatter this."
    fa: "با کنار گذاشتن نوبتی، {forest_accuracy:.0%} نمونه‌ها درست رده‌بندی می‌شوند. چون نمونه‌ها مختصات ندارند، این دقت ممکن است خوش‌بینانه باشد."
  confused:
    part: caveat
    when: samples.path
    if: forest_confusion >= 0.2
    en: "The images do not tell {class} well from {mapped}: {forest_confusion:.0%} of its samples are taken for that."
    fa: "تصاویر {class} را به‌خوبی از {mapped} جدا نمی‌کنند و {forest_confusion:.0%} نمونه‌های آن اشتباه گرفته می‌شود."

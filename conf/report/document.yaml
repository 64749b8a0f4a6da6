# The Word documents: their cover, and the words that they share with report.html.
parameters:
  report.documents:
    doc: Write the Word documents. Unset, a single run writes them and a job of a sweep does not
    label: {en: Word documents, fa: سندهای ورد}
    type: boolean
  report.author:
    doc: The author, for the cover. An entry in labels gives it in both languages
    label: {en: Author, fa: تهیه‌کننده}
  report.agency:
    doc: The agency, for the cover. An entry in labels gives it in both languages
    label: {en: Agency, fa: سازمان}
  report.date:
    doc: The date on the cover, Gregorian or Jalali. By default, the day of the run
    label: {en: Date of the report, fa: تاریخ گزارش}

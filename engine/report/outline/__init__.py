"""The report as one outline, in one language. The Word document and the page both draw it from this form."""

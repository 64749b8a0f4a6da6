# A gap is warned of where it arises. These tell the accounts not to warn again of each blank that follows from it.
nodes:
  has_rain: {doc: "1, unless the study has no rain at all, and says so", unit: "1", expr: 1}
  terms_warn: {doc: "1 if each term of the accounts warns of its own gaps", unit: "1", expr: 0}

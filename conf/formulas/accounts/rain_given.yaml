# A study that has no rain at all says so once. The accounts then do not warn of each blank that follows.
nodes:
  has_rain: {doc: "1, unless the study has no rain at all", unit: "1", expr: 1}

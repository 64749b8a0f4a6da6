"""The web page of a run, and the diagram of its graph."""

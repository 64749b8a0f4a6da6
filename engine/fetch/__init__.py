"""Fills a data folder from providers on the network. Which providers, and what they serve, is YAML: conf/fetch."""

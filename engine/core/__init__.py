"""What every other package builds on: faults and warnings, bounds, checked YAML, progress and calendars."""

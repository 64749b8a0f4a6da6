"""The application: the command line, and what one run, sweep or repeat does from start to end."""

# The user's own files: named one by one, or under data_dir as docs/fields.md lays them out.

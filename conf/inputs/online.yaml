# The same files as `archive`, after fetching what data_dir lacks. Only the command line can turn the fetching on.

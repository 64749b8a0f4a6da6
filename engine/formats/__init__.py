"""File formats. These modules read what users and providers write, and register nothing for recipes."""

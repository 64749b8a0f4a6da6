"""The accuracy of the models at flux towers, and the refit of their constants. See docs/validation.md."""

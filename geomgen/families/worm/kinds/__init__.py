"""From a spec to the proportions of its kind and form, with defaults and checks."""

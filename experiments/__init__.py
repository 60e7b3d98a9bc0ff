"""The experiments: their driver, one plot module each, and what those share."""

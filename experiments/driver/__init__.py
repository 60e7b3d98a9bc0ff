"""Runs the benchmark programs, and makes the report and comparisons from their results."""

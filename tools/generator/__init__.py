"""The parts of tools/regen_series.py."""

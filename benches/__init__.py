"""Benchmarks of oddcut beside LEMON. `make bench` builds the programs and runs this package."""

"""Tests of a finished design, and what can be learnt from it."""

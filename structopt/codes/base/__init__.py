"""The classes that a design code is built on."""

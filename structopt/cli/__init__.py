"""The `structopt` command."""

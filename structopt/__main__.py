"""Starts the command. It imports nothing slow until Ctrl-C is safe."""

import os
import signal


def main() -> None:
    # Loading NumPy and SciPy takes most of a small run, and there is nothing to save yet.
    usual = signal.signal(signal.SIGINT, lambda *_: os._exit(128 + signal.SIGINT))
    from structopt.cli.main import main as command

    signal.signal(signal.SIGINT, usual)
    command()


if __name__ == "__main__":
    main()

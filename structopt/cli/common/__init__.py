"""What the commands share: options, the terminal, worker processes and checkpoints."""

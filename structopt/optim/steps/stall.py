"""The stopping rule that most of the papers use: little change, several iterations in a row."""


class StallCounter:
    def __init__(self, iterations: int) -> None:
        self._iterations = iterations
        self._count = 0

    def has_stalled(self, is_small_change: bool) -> bool:
        """Counts one iteration, and returns whether enough in a row have now made only a small change."""
        self._count = self._count + 1 if is_small_change else 0
        return self._count >= self._iterations

"""The stopping rule that most of the papers use: little change, several times in a row."""


class Stall:
    def __init__(self, repeats: int) -> None:
        self._repeats = repeats
        self._count = 0

    def after(self, is_slight: bool) -> bool:
        """Takes whether one iteration's change was slight, and says whether the run has now stalled."""
        self._count = self._count + 1 if is_slight else 0
        return self._count >= self._repeats

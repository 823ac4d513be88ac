"""How a method's run is ended from outside it."""


class StopError(Exception):
    """The message is the stop reason."""


class NoGradientError(StopError):
    def __init__(self) -> None:
        super().__init__("the method moved to a design that cannot be analysed")

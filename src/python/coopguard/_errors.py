"""What the calls raise, and warn of."""


class InputError(ValueError):
    """Bad input. The message names the cause, and an option by its flag: --min-hole is min_hole."""


class WrongKind(InputError, TypeError):
    """An argument or a keyword of a kind that the call does not take."""


class RunFailure(RuntimeError):
    """The agents broke a rule of the model, or could not finish."""


class Notice(UserWarning):
    """What was chosen or changed for you, or may not be what you meant."""

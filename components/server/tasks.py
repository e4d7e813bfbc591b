"""What the server computes: a view or an API route, with its inputs."""

from typing import Protocol

from model.core.progress import Progress, no_progress


class Task(Protocol):
    @property
    def order(self) -> tuple[str, str, object]:
        """The module whose `read_task` makes it again in a job process, then its name and its message."""

    @property
    def key(self) -> object:
        """Tasks with one key have one answer. None for a private task, which is never shared or cached."""

    def compute(self, progress: Progress = no_progress) -> bytes:
        """The answer, which it also caches."""


class Interrupted(BaseException):
    """Stops a computation from outside. It is no error, so code that handles errors lets it pass."""


class Busy(Exception):
    """The queue is full. The same request may succeed shortly."""


class Stopped(Exception):
    """The job ended with no answer. The message is a sentence for the user."""

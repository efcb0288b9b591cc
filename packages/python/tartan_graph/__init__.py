"""Find a graph's overlapping communities, and show them in a notebook."""
from ._detect import detect
from ._program import TartanError
from ._result import Level, Result
from ._show import show

__all__ = ["Level", "Result", "TartanError", "detect", "show"]

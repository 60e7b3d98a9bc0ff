"""Exact heavy hitters over any range of an array, from a few bits per element.

>>> import rangemaj
>>> index = rangemaj.Index(["ann", "bo", "ann", "cy", "ann", "bo"], tau="1/3")
>>> index.query(0, 6)
[Majority(value='ann', position=0, count=3), Majority(value='bo', position=1, count=2)]
"""

from ._answers import Majority, Space, ValueCount
from ._collection import Collection
from ._core import FormatError, __version__
from ._index import Index
from ._timeline import Timeline

__all__ = ["Collection", "FormatError", "Index", "Majority", "Space", "Timeline", "ValueCount",
           "__version__"]

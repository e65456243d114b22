"""The types of the optional packages, which only a type checker imports."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from numpy.typing import ArrayLike

__all__ = ["Axes", "DataFrame", "Frame", "Matrix"]

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame, Series
    from scipy.sparse import sparray, spmatrix

    class ArrowStream(Protocol):
        def __arrow_c_stream__(self, requested_schema: Any = None, /) -> object: ...

    Frame: TypeAlias = DataFrame | Series | ArrowStream | Mapping[Any, Any]
    Matrix: TypeAlias = DataFrame | ArrowStream | sparray | spmatrix | ArrayLike
else:
    Axes = DataFrame = Frame = Matrix = Any

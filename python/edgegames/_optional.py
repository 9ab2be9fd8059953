"""Libraries that the package does not require."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas


def data_frame(purpose: str) -> "type[pandas.DataFrame]":
    try:
        import pandas
    except ImportError:
        raise ImportError(f"{purpose} is a DataFrame, which needs pandas. Run: pip install pandas") from None
    return pandas.DataFrame

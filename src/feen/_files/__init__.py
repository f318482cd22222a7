"""Files: bytes to records and back."""

from feen._files.sources import read_all
from feen._files.write_entries import write_all

__all__ = ["read_all", "write_all"]

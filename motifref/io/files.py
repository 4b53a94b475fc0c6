"""Output files are written whole or not at all. The model has the code, as results write too."""

from motifref.model.output import check_writable, write_whole

__all__ = ["check_writable", "write_whole"]

"""report.html: one file that needs no network."""

from geomgen.report.page.document import write_page

__all__ = ["write_page"]

"""Tables in CSV and XLSX files: read as people save them, and written so that nothing is lost."""

from dimtruss.tables.reading import Column, Row, Table, read_table
from dimtruss.tables.writing import Cell, Sheet, table_bytes, write_table

__all__ = ["Cell", "Column", "Row", "Sheet", "Table", "read_table", "table_bytes", "write_table"]

"""The rules of shogi and its relatives."""

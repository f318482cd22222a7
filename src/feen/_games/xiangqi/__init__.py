"""The rules of xiangqi and its relatives."""

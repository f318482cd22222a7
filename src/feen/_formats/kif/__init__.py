"""KIF, KI2 and BOD."""

"""Shogi's game records: KIF, KI2, BOD, CSA and JKF."""

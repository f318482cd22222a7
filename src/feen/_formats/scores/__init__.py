"""Game scores: PGN, KIF, BOD and CSA. Their readers get the text as it was, with its lines."""

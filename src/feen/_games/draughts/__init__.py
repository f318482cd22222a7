"""Draughts: international, English, Russian and Brazilian."""

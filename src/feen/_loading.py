"""The upper layers load on first use, and one thread at a time.

Two threads that entered one package by different modules would each wait for the other's half of it.
"""

from _thread import RLock

LOADING = RLock()

"""The exit statuses of every command."""

DONE = 0
CHECK_FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130  # what shells report after Ctrl-C

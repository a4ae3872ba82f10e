"""``python -m bbalg``."""

from bbalg.cli import main

if __name__ == "__main__":
    main()

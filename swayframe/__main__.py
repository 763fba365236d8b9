"""`python -m swayframe`."""

from swayframe.cli.app import main

if __name__ == "__main__":
    main()

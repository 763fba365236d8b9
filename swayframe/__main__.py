"""`python -m swayframe`."""

from swayframe.cli.app import run

if __name__ == "__main__":
    run()

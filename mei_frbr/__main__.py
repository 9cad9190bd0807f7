"""`python -m mei_frbr` is the `mei-frbr` command."""

from .cli.main import main

if __name__ == "__main__":
    main()

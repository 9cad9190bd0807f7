"""`python -m mei_frbr_ui`"""

from .app import main

if __name__ == "__main__":
    raise SystemExit(main())

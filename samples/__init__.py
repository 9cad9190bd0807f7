"""Small catalogues written for this project."""

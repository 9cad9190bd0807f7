"""The Qt editor, installed as mei_frbr_ui."""

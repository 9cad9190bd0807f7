"""`mei-frbr-editor`"""

import sys


def main() -> int:
    from PySide6.QtWidgets import QApplication

    from . import theme
    from .window import MainWindow

    application = QApplication(sys.argv[:1])
    application.setStyle("Fusion")
    theme.apply_choice()
    window = MainWindow()
    if sys.argv[1:]:
        window.loading_ended.connect(window.start_services)
        window.open_paths(sys.argv[1:])
    window.show()
    if not sys.argv[1:]:
        window.start_services()
    return application.exec()

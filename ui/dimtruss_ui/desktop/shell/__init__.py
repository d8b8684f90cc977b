"""The main window: its pages, menus and commands, and the project's life on disk."""

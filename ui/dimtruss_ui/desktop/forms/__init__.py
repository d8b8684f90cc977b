"""Forms for the tables of the project file."""

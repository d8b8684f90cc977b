"""The properties of what is selected."""

from dimtruss_ui.desktop.properties.panel import PropertiesPanel

__all__ = ["PropertiesPanel"]

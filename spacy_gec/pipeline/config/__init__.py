"""What a component is built from: settings, presets, overrides and registered parts."""

"""The names under which release 0.1.0 documented some steps."""

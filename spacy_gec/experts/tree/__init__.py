"""The models of Zhang and Wang (2014)."""

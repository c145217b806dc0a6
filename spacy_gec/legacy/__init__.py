"""What only an earlier release's models and keys need. It is imported when one names it."""

"""One module for each project.yml step, and the readers that they share."""

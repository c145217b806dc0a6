"""LanguageTool's HTTP API, so that its clients can be pointed at this server."""

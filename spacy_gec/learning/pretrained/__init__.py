"""Hugging Face language models. Only these modules need torch in use."""

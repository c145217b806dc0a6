"""Words that writers put for each other because they sound or look alike."""

from functools import cache

from ..data_files import word_lists


@cache
def sound_alikes(section: str) -> dict[str, tuple[str, ...]]:
    """Map each of the "homophones", or of the "confused" words, to the others of its groups."""
    found: dict[str, tuple[str, ...]] = {}
    for group in (entry.split("/") for entry in word_lists("sound_alikes")[section]):
        for word in group:
            found[word] = (*found.get(word, ()), *(other for other in group if other != word))
    return found

"""Words in a sentence: the analyser, and what is read off its parse."""

"""XPath queries over a catalogue: running them, listing the results, saving one as a rule."""

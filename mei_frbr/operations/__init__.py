"""What a user does to a catalogue. Each operation works inside the caller's edit."""

"""Entities, relation pairs, targets, facts and the catalogue."""

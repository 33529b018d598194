"""Statics and the algebra that every method shares."""

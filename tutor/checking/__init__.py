"""Homework checking: judging an answer, naming the mistake behind it, and finding the first wrong line."""

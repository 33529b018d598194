"""A problem set as a file for a learning management system."""

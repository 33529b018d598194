"""Problem sets: drawing variants, and writing them for print or for a learning management system."""

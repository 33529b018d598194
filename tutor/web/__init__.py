"""The local web page. It stores nothing, and does all its solving in processes that it can stop."""

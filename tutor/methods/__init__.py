"""One module for each method, the questions that they all answer, and the choice among them."""

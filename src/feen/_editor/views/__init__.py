"""What the page is given to draw, and the answers to its queries."""

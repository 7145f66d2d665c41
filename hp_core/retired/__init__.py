"""Released names that the product no longer uses. The table of moves leads to them; nothing else may import them."""

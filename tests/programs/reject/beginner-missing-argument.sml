val total : int = foldl op + [1, 2, 3]

fun average numbers = foldl op + 0 numbers div lenght numbers

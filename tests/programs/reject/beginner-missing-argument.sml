fun total prices = foldl op + prices + 1

fun differs (a : int, b) = a != b

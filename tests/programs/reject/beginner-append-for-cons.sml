fun prepend (n : int, rest) = n @ rest

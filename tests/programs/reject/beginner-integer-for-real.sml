fun halve (x : real) = x * 2

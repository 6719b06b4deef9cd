fun square n = n * n
val nine = square 3 3

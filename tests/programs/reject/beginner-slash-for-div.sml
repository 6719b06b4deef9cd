fun half (n : int) : int = n / 2

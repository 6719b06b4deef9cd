fun orZero SOME n = n

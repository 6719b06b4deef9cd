val distance = abs -3

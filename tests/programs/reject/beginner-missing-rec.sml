val countDown = fn 0 => 0 | n => countDown (n - 1)

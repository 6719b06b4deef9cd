fun countDown 0 = []
  | countDown n = n :: countDown n - 1

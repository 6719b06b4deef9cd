fun sign n =
  if n < 0 then ~1;
  else 1

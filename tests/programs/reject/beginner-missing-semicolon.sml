fun banner title =
  (print title
   print "\n")

fun twice n =
  let val doubled = n * 2
  in doubled

val four = twice 2

val counter = ref 0
fun next () = counter := counter + 1

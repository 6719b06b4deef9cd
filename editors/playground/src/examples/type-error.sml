(* A type error is two chains of facts
   that meet. Orange says what the type
   is, and blue what it has to be.
   Click a fact to find it in the code.

   Standard ML never turns an int into
   a real by itself. The function
   `real` does that. *)

fun mean marks =
  let
    val total = foldl op+ 0.0 marks
    val count = length marks
  in
    total / count
  end

val test_mean = floor (mean [1.0, 2.0, 6.0]) = 3

(* A name that `let` binds can have a
   new type at each use. Step through
   with Next, and see `id` become
   general before it is used. *)

val pair =
  let
    val id = fn x => x
  in
    (id 1, id "one")
  end

(* A parameter has one type in all of
   its function. So the same code, with
   `fn` for `let`, fails. *)

val clash = (fn id => (id 1, id "one")) (fn x => x)

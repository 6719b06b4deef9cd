(* Makes the libraries visible, and has `open` print signatures in full. *)
val () =
  List.app (fn library => if CM.autoload library then () else raise Fail library)
    ["$/smlnj-lib.cm", "$/pp-lib.cm", "$/regexp-lib.cm", "$/hash-cons-lib.cm", "$/ml-yacc-lib.cm"];
val () = Control.Print.signatures := 20;
val () = Control.Print.printDepth := 100

(* Prints what Poly/ML binds, in the syntax of specifications. *)
structure Oracle = struct
  open PolyML.NameSpace

  fun say keyword name = print (keyword ^ " " ^ name ^ " ?\n")

  fun value (name, it) =
    if Values.isException it then say "exception" name
    else if Values.isConstructor it then ()
    else say "val" name

  fun core (space : nameSpace) =
    (List.app value (#allVal space ()); List.app (say "type" o #1) (#allType space ()))

  fun contents it =
    let val space = Structures.contents it
    in core space; List.app substructure (#allStruct space ()) end
  and substructure (name, it) = (print ("structure " ^ name ^ " : sig\n"); contents it; print "end\n")

  val global = PolyML.globalNameSpace
  fun members name = contents (valOf (#lookupStruct global name))

  fun modules () =
    ( List.app (say "structure" o #1) (#allStruct global ())
    ; List.app (say "signature" o #1) (#allSig global ())
    ; List.app (say "functor" o #1) (#allFunct global ()) )
end

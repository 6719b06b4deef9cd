(* A reader who steps into a call sees the clauses in this file and those for lists and strings, so
   they are the plainest that have the right result and order of effects. *)

structure General = struct
  datatype order = datatype order
  exception Bind = Bind and Match = Match and Chr = Chr and Div = Div and Domain = Domain
  exception Fail = Fail and Overflow = Overflow and Size = Size and Span = Span
  exception Subscript = Subscript

  val ! = !
  val op := = op :=
  fun (f o g) x = f (g x)
  fun x before () = x
  fun ignore _ = ()
  val exnName = exnName
  fun exnMessage (Fail message) = "Fail: " ^ message
    | exnMessage other = Primitive.exnMessage other
end

structure Option = struct
  datatype option = datatype option
  exception Option = Option

  fun getOpt (SOME x, _) = x
    | getOpt (NONE, default) = default
  fun isSome (SOME _) = true
    | isSome NONE = false
  fun isNone (SOME _) = false
    | isNone NONE = true
  fun valOf (SOME x) = x
    | valOf NONE = raise Option
  fun filter keep x = if keep x then SOME x else NONE
  fun join (SOME inner) = inner
    | join NONE = NONE
  fun app f (SOME x) = f x
    | app _ NONE = ()
  fun map f (SOME x) = SOME (f x)
    | map _ NONE = NONE
  fun mapPartial f (SOME x) = f x
    | mapPartial _ NONE = NONE
  fun fold f result (SOME x) = f (x, result)
    | fold _ result NONE = result
  fun compose (f, g) x = map f (g x)
  fun composePartial (f, g) x = mapPartial f (g x)
end

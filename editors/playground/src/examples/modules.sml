(* A signature says what a structure
   shows. *)
signature STACK =
sig
  type 'a stack
  val empty : 'a stack
  val push : 'a * 'a stack -> 'a stack
  (* The top item and the rest, if
     there is any. *)
  val pop : 'a stack -> ('a * 'a stack) option
end

(* With :> nothing else is known of
   it. *)
structure Stack :> STACK =
struct
  type 'a stack = 'a list
  val empty = []
  fun push (x, stack) = x :: stack
  fun pop [] = NONE
    | pop (x :: stack) = SOME (x, stack)
end

(* A functor makes a structure from any
   that fits. *)
functor Reverse (S : STACK) =
struct
  fun drain stack =
    case S.pop stack of
      NONE => []
    | SOME (x, rest) => x :: drain rest

  fun reverse xs = drain (foldl S.push S.empty xs)
end

structure R = Reverse (Stack)
val backwards = R.reverse [1, 2, 3]

(* A stack is a list, but only Stack
   knows that. Change :> to : above,
   and this is accepted. *)
val depth = length (Stack.push (1, Stack.empty))

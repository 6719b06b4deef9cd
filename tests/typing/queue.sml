exception Empty of string

type point = {x : real, y : real}

fun distance (a : point, b : point) =
  let
    fun squared d = d * d
    val endless = #x a - #x b
  in
    Math.sqrt (squared endless + squared (#y a - #y b))
  end

datatype expr =
    Number of int
  | Add of expr * expr

fun even 0 = true
  | even n = odd (n - 1)
and odd 0 = false
  | odd n = even (n - 1)

fun classify n =
  if n < 0 then
    "negative"
  else if even n
  then "even"
  else
    "odd"

local
  val counter = ref 0
in
  fun next () =
    (counter := !counter + 1;
     !counter)
end

signature QUEUE =
sig
  type 'a queue
  exception Drained
  val take : 'a queue -> 'a * 'a queue
end

functor Sizes (Q : QUEUE) =
struct
  fun count q =
    (case Q.take q of
       (_, rest) => 1 + count rest)
    handle Q.Drained => 0
end

val sign =
  fn 0 => "none"
   | _ => "some"

(* Sorts in n * n steps. *)
fun sort items =
  let
    fun insert (x, []) =
          [x]
      | insert (x, y :: ys) =
          if x <= y then x :: y :: ys
          else y :: insert (x, ys)
  in
    foldl insert [] items
  end

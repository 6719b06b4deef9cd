(* Values inside modules are elaborated, and what comes through a signature or functor is assumed. *)

signature ORDER = sig
  type t
  val compare : t * t -> order
end

functor Set (Key : ORDER) :> sig
  type set
  val empty : set
  val insert : Key.t * set -> set
end = struct
  datatype set = Empty | Node of set * Key.t * set
  val empty = Empty
  fun insert (key, Empty) = Node (Empty, key, Empty)
    | insert (key, whole as Node (left, here, right)) =
        case Key.compare (key, here) of
          LESS => Node (insert (key, left), here, right)
        | GREATER => Node (left, here, insert (key, right))
        | EQUAL => whole
end

structure Ints = Set (struct type t = int val compare = Int.compare end)

structure Narrow : sig val identity : int -> int end = struct
  fun identity x = x
  val both = (identity 1, identity true)
end

local
  structure Inner = struct
    datatype t = A | B
    fun flip A = B | flip B = A
  end
in
  datatype u = datatype Inner.t
  val flipped = Inner.flip A
end

fun A' A = Ints.insert (Narrow.identity 1, Ints.empty)
  | A' B = Ints.empty

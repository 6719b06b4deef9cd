(* A short tour of Standard ML. Open it in an editor, hover over anything, and then break it. *)

(* Applies f to the items of two lists, pair by pair. *)
fun map2 f (x :: xs) (y :: ys) = f x y :: map2 f xs ys
  | map2 _ _ _ = []

val s = fn x => fn y => fn z => x z (y z)

fun member (wanted, items) = List.exists (fn item => item = wanted) items

datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

fun fold _ seed Leaf = seed
  | fold f seed (Node (left, item, right)) = fold f (f (item, fold f seed left)) right

type point = {x : real, y : real}

fun distance (a : point, b : point) =
  let
    val (across, up) = (#x a - #x b, #y a - #y b)
  in
    Math.sqrt (across * across + up * up)
  end

signature SET =
sig
  type item
  type set
  val empty : set
  (* Adds an item, unless the set has it already. *)
  val insert : item * set -> set
  val toList : set -> item list
end

functor TreeSet (type item val compare : item * item -> order) :> SET where type item = item =
struct
  type item = item
  type set = item tree

  val empty = Leaf

  fun insert (new, Leaf) = Node (Leaf, new, Leaf)
    | insert (new, set as Node (left, item, right)) =
        case compare (new, item) of
          LESS => Node (insert (new, left), item, right)
        | GREATER => Node (left, item, insert (new, right))
        | EQUAL => set

  fun toList set = rev (fold op :: [] set)
end

structure Words = TreeSet (type item = string val compare = String.compare)

fun vocabulary text = Words.toList (foldl Words.insert Words.empty (String.tokens Char.isSpace text))

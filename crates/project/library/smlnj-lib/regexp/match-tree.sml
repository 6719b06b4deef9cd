signature MATCH_TREE = sig
  datatype 'a match_tree = Match of 'a * 'a match_tree list
  (* The match of the whole expression. *)
  val root : 'a match_tree -> 'a
  (* The match of a numbered group. *)
  val nth : 'a match_tree * int -> 'a
  val num : 'a match_tree -> int
  val app : ('a -> unit) -> 'a match_tree -> unit
  val find : ('a -> bool) -> 'a match_tree -> 'a option
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a match_tree -> 'b
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a match_tree -> 'b
  val map : ('a -> 'b) -> 'a match_tree -> 'b match_tree
end

structure MatchTree :> MATCH_TREE = _prim

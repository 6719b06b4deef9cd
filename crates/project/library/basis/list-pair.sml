signature LIST_PAIR = sig
  (* Raised by the functions whose names end in `Eq` when one list is longer than the other. *)
  exception UnequalLengths
  (* Pairs up elements, dropping the excess of the longer list.
     Example: `ListPair.zip ([1, 2], ["a"])` is `[(1, "a")]`. *)
  val zip : 'a list * 'b list -> ('a * 'b) list
  (* Pairs up elements; raises `UnequalLengths` if some are left over. *)
  val zipEq : 'a list * 'b list -> ('a * 'b) list
  (* Splits a list of pairs into two lists.
     Example: `ListPair.unzip [(1, "a"), (2, "b")]` is `([1, 2], ["a", "b"])`. *)
  val unzip : ('a * 'b) list -> 'a list * 'b list
  (* Calls a function on the elements at each position, as far as both lists go. *)
  val app : ('a * 'b -> unit) -> 'a list * 'b list -> unit
  (* Like `app`; raises `UnequalLengths` if the lists differ in length. *)
  val appEq : ('a * 'b -> unit) -> 'a list * 'b list -> unit
  (* Applies a function to the elements at each position, as far as both lists go.
     Example: `ListPair.map op + ([1, 2], [10, 20])` is `[11, 22]`. *)
  val map : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
  (* Like `map`; raises `UnequalLengths` if the lists differ in length. *)
  val mapEq : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
  (* Combines the elements at each position from the left, as far as both lists go. *)
  val foldl : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  (* Combines the elements at each position from the right, leaving out the excess of the longer
     list. *)
  val foldr : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  (* Like `foldl`; raises `UnequalLengths` if the lists differ in length. *)
  val foldlEq : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  (* Like `foldr`; raises `UnequalLengths` if the lists differ in length. *)
  val foldrEq : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  (* Whether every pair passes the test, as far as both lists go. *)
  val all : ('a * 'b -> bool) -> 'a list * 'b list -> bool
  (* Whether some pair passes the test. *)
  val exists : ('a * 'b -> bool) -> 'a list * 'b list -> bool
  (* Whether the lengths are equal and every pair passes the test. *)
  val allEq : ('a * 'b -> bool) -> 'a list * 'b list -> bool
end

(* Functions that walk two lists side by side. Those without `Eq` in their names stop at the end
   of the shorter. *)
structure ListPair :> sig
  include LIST_PAIR
  (* Like `app`, passing each index too. *)
  val appi : (int * 'a * 'b -> unit) -> 'a list * 'b list -> unit
  (* Like `appi`; raises `UnequalLengths` if the lists differ in length. *)
  val appiEq : (int * 'a * 'b -> unit) -> 'a list * 'b list -> unit
  (* Like `map`, passing each index too. *)
  val mapi : (int * 'a * 'b -> 'c) -> 'a list * 'b list -> 'c list
  (* Like `mapi`; raises `UnequalLengths` if the lists differ in length. *)
  val mapiEq : (int * 'a * 'b -> 'c) -> 'a list * 'b list -> 'c list
  (* Like `map`, keeping only the `SOME` results. *)
  val mapPartial : ('a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
  (* Like `mapPartial`; raises `UnequalLengths` if the lists differ in length. *)
  val mapPartialEq : ('a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
  (* Like `mapPartial`, passing each index too. *)
  val mapPartiali : (int * 'a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
  (* Like `mapPartiali`; raises `UnequalLengths` if the lists differ in length. *)
  val mapPartialiEq : (int * 'a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
  (* Like `foldl`, passing each index too. *)
  val foldli : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  (* Like `foldr`, passing each index too. *)
  val foldri : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  (* Like `foldli`; raises `UnequalLengths` if the lists differ in length. *)
  val foldliEq : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  (* Like `foldri`; raises `UnequalLengths` if the lists differ in length. *)
  val foldriEq : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
  (* Maps each element to a pair, and lists the two halves apart. *)
  val unzipMap : ('a -> 'b * 'c) -> 'a list -> 'b list * 'c list
  (* Like `unzipMap`, passing each index too. *)
  val unzipMapi : (int * 'a -> 'b * 'c) -> 'a list -> 'b list * 'c list
  (* The first pair that passes the test. *)
  val find : ('a * 'b -> bool) -> 'a list * 'b list -> ('a * 'b) option
  (* The first index and pair that pass the test. *)
  val findi : (int * 'a * 'b -> bool) -> 'a list * 'b list -> (int * 'a * 'b) option
end = _prim

signature LIST = sig
  datatype list = datatype list
  exception Empty
  (* Whether a list is empty. *)
  val null : 'a list -> bool
  (* The number of elements. *)
  val length : 'a list -> int
  (* Appends two lists, in time proportional to the first. *)
  val @ : 'a list * 'a list -> 'a list
  (* The first element; raises `Empty` on `[]`. *)
  val hd : 'a list -> 'a
  (* All but the first element; raises `Empty` on `[]`. *)
  val tl : 'a list -> 'a list
  (* The final element; raises `Empty` on `[]`. *)
  val last : 'a list -> 'a
  (* The head and the tail, unless the list is empty. *)
  val getItem : 'a list -> ('a * 'a list) option
  (* The element at an index counted from 0; raises `Subscript` if there is none. *)
  val nth : 'a list * int -> 'a
  (* The first `n` elements; raises `Subscript` if there are fewer. *)
  val take : 'a list * int -> 'a list
  (* What follows the first `n` elements; raises `Subscript` if there are fewer. *)
  val drop : 'a list * int -> 'a list
  (* Reverses a list. *)
  val rev : 'a list -> 'a list
  (* Flattens a list of lists. *)
  val concat : 'a list list -> 'a list
  (* Reverses the first list onto the front of the second. *)
  val revAppend : 'a list * 'a list -> 'a list
  (* Calls a function on each element, from left to right, for its effect. *)
  val app : ('a -> unit) -> 'a list -> unit
  (* Applies a function to each element and lists the results. *)
  val map : ('a -> 'b) -> 'a list -> 'b list
  (* Maps, keeping only the `SOME` results. *)
  val mapPartial : ('a -> 'b option) -> 'a list -> 'b list
  (* The first element that passes the test. *)
  val find : ('a -> bool) -> 'a list -> 'a option
  (* The elements that pass the test, in order. *)
  val filter : ('a -> bool) -> 'a list -> 'a list
  (* The elements that pass the test, and those that fail it. *)
  val partition : ('a -> bool) -> 'a list -> 'a list * 'a list
  (* Combines elements from the left: `foldl f z [a, b]` is `f (b, f (a, z))`. *)
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
  (* Combines elements from the right: `foldr f z [a, b]` is `f (a, f (b, z))`. *)
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
  (* Whether some element passes the test. *)
  val exists : ('a -> bool) -> 'a list -> bool
  (* Whether every element passes the test. *)
  val all : ('a -> bool) -> 'a list -> bool
  (* `tabulate (n, f)` is `[f 0, ..., f (n - 1)]`. *)
  val tabulate : int * (int -> 'a) -> 'a list
  (* Compares two lists in dictionary order. *)
  val collate : ('a * 'a -> order) -> 'a list * 'a list -> order
  structure OnlyQualified : sig
    val sub : 'a list * int -> 'a
    val update : 'a list * int * 'a -> 'a list
  end
end

structure List :> sig
  include LIST
  val unfoldl : ('a -> ('b * 'a) option) -> 'a -> 'b list
  val unfoldr : ('a -> ('b * 'a) option) -> 'a -> 'b list
  val reduce : ('a * 'a -> 'a) -> 'a -> 'a list -> 'a
  val appi : (int * 'a -> unit) -> 'a list -> unit
  val mapi : (int * 'a -> 'b) -> 'a list -> 'b list
  val mapPartiali : (int * 'a -> 'b option) -> 'a list -> 'b list
  val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a list -> 'b
  val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a list -> 'b
  val findi : (int * 'a -> bool) -> 'a list -> (int * 'a) option
  val revMap : ('a -> 'b) -> 'a list -> 'b list
  val revMapi : (int * 'a -> 'b) -> 'a list -> 'b list
  val revMapPartial : ('a -> 'b option) -> 'a list -> 'b list
  val revMapPartiali : (int * 'a -> 'b option) -> 'a list -> 'b list
  val concatMap : ('a -> 'b list) -> 'a list -> 'b list
  val concatMapi : (int * 'a -> 'b list) -> 'a list -> 'b list
  val foldMapl : ('b * 'c -> 'c) -> ('a -> 'b) -> 'c -> 'a list -> 'c
  val foldMapr : ('b * 'c -> 'c) -> ('a -> 'b) -> 'c -> 'a list -> 'c
  val splitAt : 'a list * int -> 'a list * 'a list
end = _prim

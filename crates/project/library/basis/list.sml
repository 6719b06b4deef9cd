signature LIST = sig
  (* An immutable sequence, built from `[]` by putting elements in front with `::`. *)
  datatype list = datatype list
  (* Raised when a list has no element to give. *)
  exception Empty
  (* Whether a list is empty.
     Example: `null [1]` is `false`. *)
  val null : 'a list -> bool
  (* The number of elements.
     Example: `length [7, 8]` is `2`. *)
  val length : 'a list -> int
  (* Appends two lists, in time proportional to the first.
     Example: `[1, 2] @ [3]` is `[1, 2, 3]`. *)
  val @ : 'a list * 'a list -> 'a list
  (* The first element; raises `Empty` on `[]`.
     Example: `hd [1, 2, 3]` is `1`. *)
  val hd : 'a list -> 'a
  (* All but the first element; raises `Empty` on `[]`.
     Example: `tl [1, 2, 3]` is `[2, 3]`. *)
  val tl : 'a list -> 'a list
  (* The final element; raises `Empty` on `[]`.
     Example: `List.last [1, 2, 3]` is `3`. *)
  val last : 'a list -> 'a
  (* The head and the tail, unless the list is empty. *)
  val getItem : 'a list -> ('a * 'a list) option
  (* The element at an index counted from 0; raises `Subscript` if there is none.
     Example: `List.nth ([7, 8, 9], 1)` is `8`. *)
  val nth : 'a list * int -> 'a
  (* The first `n` elements; raises `Subscript` if there are fewer, or if `n` is negative.
     Example: `List.take ([7, 8, 9], 2)` is `[7, 8]`. *)
  val take : 'a list * int -> 'a list
  (* What follows the first `n` elements; raises `Subscript` if there are fewer, or if `n` is
     negative.
     Example: `List.drop ([7, 8, 9], 2)` is `[9]`. *)
  val drop : 'a list * int -> 'a list
  (* Reverses a list.
     Example: `rev [1, 2, 3]` is `[3, 2, 1]`. *)
  val rev : 'a list -> 'a list
  (* Flattens a list of lists.
     Example: `List.concat [[1], [], [2, 3]]` is `[1, 2, 3]`. *)
  val concat : 'a list list -> 'a list
  (* Reverses the first list onto the front of the second.
     Example: `List.revAppend ([2, 1], [3])` is `[1, 2, 3]`. *)
  val revAppend : 'a list * 'a list -> 'a list
  (* Calls a function on each element, from left to right, for its effect. *)
  val app : ('a -> unit) -> 'a list -> unit
  (* Applies a function to each element and lists the results.
     Example: `map (fn n => n + 1) [1, 2]` is `[2, 3]`. *)
  val map : ('a -> 'b) -> 'a list -> 'b list
  (* Maps, keeping only the `SOME` results.
     Example: `List.mapPartial Int.fromString ["1", "x"]` is `[1]`. *)
  val mapPartial : ('a -> 'b option) -> 'a list -> 'b list
  (* The first element that passes the test.
     Example: `List.find (fn n => n > 1) [1, 2, 3]` is `SOME 2`. *)
  val find : ('a -> bool) -> 'a list -> 'a option
  (* The elements that pass the test, in order.
     Example: `List.filter (fn n => n > 1) [1, 2, 3]` is `[2, 3]`. *)
  val filter : ('a -> bool) -> 'a list -> 'a list
  (* The elements that pass the test, and those that fail it.
     Example: `List.partition (fn n => n > 1) [1, 2, 3]` is `([2, 3], [1])`. *)
  val partition : ('a -> bool) -> 'a list -> 'a list * 'a list
  (* Combines elements from the left: `foldl f z [a, b]` is `f (b, f (a, z))`.
     Example: `foldl op :: [] [1, 2, 3]` is `[3, 2, 1]`. *)
  val foldl : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
  (* Combines elements from the right: `foldr f z [a, b]` is `f (a, f (b, z))`.
     Example: `foldr op :: [] [1, 2, 3]` is `[1, 2, 3]`. *)
  val foldr : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
  (* Whether some element passes the test.
     Example: `List.exists (fn n => n > 1) [1, 2]` is `true`. *)
  val exists : ('a -> bool) -> 'a list -> bool
  (* Whether every element passes the test.
     Example: `List.all (fn n => n > 1) [1, 2]` is `false`. *)
  val all : ('a -> bool) -> 'a list -> bool
  (* `tabulate (n, f)` is `[f 0, ..., f (n - 1)]`; raises `Size` if `n` is negative.
     Example: `List.tabulate (3, fn i => i * i)` is `[0, 1, 4]`. *)
  val tabulate : int * (int -> 'a) -> 'a list
  (* Compares two lists in dictionary order. *)
  val collate : ('a * 'a -> order) -> 'a list * 'a list -> order
  structure OnlyQualified : sig
    (* Another name for `nth`; raises `Subscript` if there is no such element. *)
    val sub : 'a list * int -> 'a
    (* A copy with the element at an index replaced; raises `Subscript` if there is none. *)
    val update : 'a list * int * 'a -> 'a list
  end
end

(* Functions on lists. *)
structure List :> sig
  include LIST
  (* Lists what a function yields from a seed until it gives `NONE`, the first result first. *)
  val unfoldl : ('a -> ('b * 'a) option) -> 'a -> 'b list
  (* Lists what a function yields from a seed until it gives `NONE`, the first result last. *)
  val unfoldr : ('a -> ('b * 'a) option) -> 'a -> 'b list
  (* Combines the elements with an associative function, or gives the default for `[]`. *)
  val reduce : ('a * 'a -> 'a) -> 'a -> 'a list -> 'a
  (* Like `app`, passing each index too. *)
  val appi : (int * 'a -> unit) -> 'a list -> unit
  (* Like `map`, passing each index too. *)
  val mapi : (int * 'a -> 'b) -> 'a list -> 'b list
  (* Like `mapPartial`, passing each index too. *)
  val mapPartiali : (int * 'a -> 'b option) -> 'a list -> 'b list
  (* Like `foldl`, passing each index too. *)
  val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a list -> 'b
  (* Like `foldr`, passing each index too. *)
  val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a list -> 'b
  (* The first index and element that pass the test. *)
  val findi : (int * 'a -> bool) -> 'a list -> (int * 'a) option
  (* Maps, and gives the results in reverse order. *)
  val revMap : ('a -> 'b) -> 'a list -> 'b list
  (* Like `revMap`, passing each index too. *)
  val revMapi : (int * 'a -> 'b) -> 'a list -> 'b list
  (* Like `mapPartial`, with the results in reverse order. *)
  val revMapPartial : ('a -> 'b option) -> 'a list -> 'b list
  (* Like `revMapPartial`, passing each index too. *)
  val revMapPartiali : (int * 'a -> 'b option) -> 'a list -> 'b list
  (* Maps each element to a list, and joins the lists. *)
  val concatMap : ('a -> 'b list) -> 'a list -> 'b list
  (* Like `concatMap`, passing each index too. *)
  val concatMapi : (int * 'a -> 'b list) -> 'a list -> 'b list
  (* `foldMapl f g z xs` is `foldl f z (map g xs)`, without the list in between. *)
  val foldMapl : ('b * 'c -> 'c) -> ('a -> 'b) -> 'c -> 'a list -> 'c
  (* `foldMapr f g z xs` is `foldr f z (map g xs)`, without the list in between. *)
  val foldMapr : ('b * 'c -> 'c) -> ('a -> 'b) -> 'c -> 'a list -> 'c
  (* The first `n` elements and the rest; raises `Subscript` if there are fewer. *)
  val splitAt : 'a list * int -> 'a list * 'a list
end = _prim

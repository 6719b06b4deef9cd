(* The ordered maps and sets of the SML/NJ library. Whatever their names say, all are AVL trees. *)

structure LibBase = struct
  exception NotFound
  exception Impossible of string
  exception Unimplemented of string
  fun failure {module, func, msg} = raise Fail (concat [module, ".", func, ": ", msg])
end

functor BinaryMapFn (K : ORD_KEY) = struct
  structure Key = K

  (* The left tree, a key, its item, the right tree, the height and the number of keys. *)
  datatype 'a map = Leaf | Node of 'a map * K.ord_key * 'a * 'a map * int * int

  fun height Leaf = 0
    | height (Node (_, _, _, _, h, _)) = h
  fun numItems Leaf = 0
    | numItems (Node (_, _, _, _, _, count)) = count
  fun node (left, key, item, right) =
    let val (l, r) = (height left, height right)
    in Node (left, key, item, right, 1 + (if l < r then r else l), numItems left + 1 + numItems right) end

  fun turnLeft (Node (a, key, item, Node (b, key', item', c, _, _), _, _)) =
        node (node (a, key, item, b), key', item', c)
    | turnLeft tree = tree
  fun turnRight (Node (Node (a, key, item, b, _, _), key', item', c, _, _)) =
        node (a, key, item, node (b, key', item', c))
    | turnRight tree = tree
  fun lean Leaf = 0
    | lean (Node (left, _, _, right, _, _)) = height right - height left
  (* The heights of the two trees may differ by two. *)
  fun balanced (left, key, item, right) =
    case height right - height left of
      2 => turnLeft (node (left, key, item, if lean right < 0 then turnRight right else right))
    | ~2 => turnRight (node (if lean left > 0 then turnLeft left else left, key, item, right))
    | _ => node (left, key, item, right)

  val empty = Leaf
  fun isEmpty tree = numItems tree = 0
  fun singleton (key, item) = node (Leaf, key, item, Leaf)
  fun insertWithi _ (Leaf, key, item) = singleton (key, item)
    | insertWithi combine (Node (left, own, old, right, _, _), key, item) =
        case K.compare (key, own) of
          LESS => balanced (insertWithi combine (left, key, item), own, old, right)
        | GREATER => balanced (left, own, old, insertWithi combine (right, key, item))
        | EQUAL => node (left, key, combine (key, old, item), right)
  fun insertWith combine = insertWithi (fn (_, old, new) => combine (old, new))
  fun insert (tree, key, item) = insertWithi #3 (tree, key, item)
  fun insert' ((key, item), tree) = insert (tree, key, item)

  fun find (Leaf, _) = NONE
    | find (Node (left, own, item, right, _, _), key) =
        case K.compare (key, own) of
          LESS => find (left, key)
        | GREATER => find (right, key)
        | EQUAL => SOME item
  fun lookup place = case find place of SOME item => item | NONE => raise LibBase.NotFound
  fun inDomain place = isSome (find place)
  fun firsti Leaf = NONE
    | firsti (Node (Leaf, key, item, _, _, _)) = SOME (key, item)
    | firsti (Node (left, _, _, _, _, _)) = firsti left
  fun first tree = Option.map #2 (firsti tree)
  fun lasti Leaf = NONE
    | lasti (Node (_, key, item, Leaf, _, _)) = SOME (key, item)
    | lasti (Node (_, _, _, right, _, _)) = lasti right

  fun without (Leaf, _) = Leaf
    | without (Node (left, own, item, right, _, _), key) =
        case K.compare (key, own) of
          LESS => balanced (without (left, key), own, item, right)
        | GREATER => balanced (left, own, item, without (right, key))
        | EQUAL =>
            case firsti right of
              SOME (next, item) => balanced (left, next, item, without (right, next))
            | NONE => left
  fun findAndRemove place = Option.map (fn item => (without place, item)) (find place)
  fun remove place = (without place, lookup place)

  fun foldli _ result Leaf = result
    | foldli f result (Node (left, key, item, right, _, _)) =
        foldli f (f (key, item, foldli f result left)) right
  fun foldri _ result Leaf = result
    | foldri f result (Node (left, key, item, right, _, _)) =
        foldri f (f (key, item, foldri f result right)) left
  fun foldl f = foldli (fn (_, item, result) => f (item, result))
  fun foldr f = foldri (fn (_, item, result) => f (item, result))
  fun listItemsi tree = foldri (fn (key, item, rest) => (key, item) :: rest) [] tree
  fun listItems tree = foldr op :: [] tree
  fun listKeys tree = foldri (fn (key, _, rest) => key :: rest) [] tree
  fun appi f tree = foldli (fn (key, item, ()) => f (key, item)) () tree
  fun app f tree = appi (fn (_, item) => f item) tree
  fun existsi _ Leaf = false
    | existsi holds (Node (left, key, item, right, _, _)) =
        existsi holds left orelse holds (key, item) orelse existsi holds right
  fun exists holds = existsi (fn (_, item) => holds item)
  fun alli holds tree = not (existsi (fn entry => not (holds entry)) tree)
  fun all holds = alli (fn (_, item) => holds item)

  fun mapi _ Leaf = Leaf
    | mapi f (Node (left, key, item, right, h, count)) =
        Node (mapi f left, key, f (key, item), mapi f right, h, count)
  fun map f = mapi (fn (_, item) => f item)
  fun mapPartiali f tree =
    let
      fun keep (key, item, kept) =
        case f (key, item) of SOME new => insert (kept, key, new) | NONE => kept
    in foldli keep Leaf tree end
  fun mapPartial f = mapPartiali (fn (_, item) => f item)
  fun filteri keep = mapPartiali (fn (key, item) => if keep (key, item) then SOME item else NONE)
  fun filter keep = filteri (fn (_, item) => keep item)

  fun unionWithi combine (a, b) =
    let
      fun into (tree, combine) =
        foldli (fn (key, item, tree) => insertWithi combine (tree, key, item)) tree
    in
      if numItems a >= numItems b then into (a, combine) b
      else into (b, fn (key, old, new) => combine (key, new, old)) a
    end
  fun unionWith combine = unionWithi (fn (_, a, b) => combine (a, b))
  fun intersectWithi combine (a, b) =
    mapPartiali (fn (key, x) => Option.map (fn y => combine (key, x, y)) (find (b, key))) a
  fun intersectWith combine = intersectWithi (fn (_, a, b) => combine (a, b))
  fun mergeWithi combine (a, b) =
    mapPartiali (fn (key, ()) => combine (key, find (a, key), find (b, key)))
      (unionWith ignore (map ignore a, map ignore b))
  fun mergeWith combine = mergeWithi (fn (_, a, b) => combine (a, b))

  fun collate compare (a, b) =
    let
      fun from ((key, x) :: xs, (key', y) :: ys) =
            (case K.compare (key, key') of
               EQUAL => (case compare (x, y) of EQUAL => from (xs, ys) | unequal => unequal)
             | unequal => unequal)
        | from ([], []) = EQUAL
        | from ([], _) = LESS
        | from _ = GREATER
    in from (listItemsi a, listItemsi b) end
  fun extends agrees (a, b) =
    alli (fn (key, y) => case find (a, key) of SOME x => agrees (x, y) | NONE => false) b
  fun equiv agrees (a, b) = numItems a = numItems b andalso extends agrees (a, b)
end

functor BinarySetFn (K : ORD_KEY) = struct
  structure Key = K
  structure Map = BinaryMapFn (K)

  val empty = Map.empty
  val isEmpty = Map.isEmpty
  val numItems = Map.numItems
  val member = Map.inDomain
  val toList = Map.listKeys
  val listItems = toList
  fun singleton item = Map.singleton (item, ())
  fun add (set, item) = Map.insert (set, item, ())
  fun add' (item, set) = add (set, item)
  fun addList (set, items) = List.foldl add' set items
  fun fromList items = addList (empty, items)
  val subtract = Map.without
  fun subtract' (item, set) = subtract (set, item)
  fun subtractList (set, items) = List.foldl subtract' set items
  fun delete place = #1 (Map.remove place)
  fun minItem set = case Map.firsti set of SOME (item, ()) => item | NONE => raise Empty
  fun maxItem set = case Map.lasti set of SOME (item, ()) => item | NONE => raise Empty

  fun foldl f = Map.foldli (fn (item, (), result) => f (item, result))
  fun foldr f = Map.foldri (fn (item, (), result) => f (item, result))
  fun app f = Map.appi (fn (item, ()) => f item)
  fun exists holds = Map.existsi (fn (item, ()) => holds item)
  fun all holds = Map.alli (fn (item, ()) => holds item)
  fun filter keep = Map.filteri (fn (item, ()) => keep item)
  fun find wanted set = List.find wanted (toList set)
  fun map f set = fromList (List.map f (toList set))
  fun mapPartial f set = fromList (List.mapPartial f (toList set))
  fun partition keep set =
    case List.partition keep (toList set) of (yes, no) => (fromList yes, fromList no)

  fun union sets = Map.unionWith ignore sets
  fun intersection (a, b) = filter (fn item => member (b, item)) a
  fun difference (a, b) = filter (fn item => not (member (b, item))) a
  fun combineWith keep (a, b) =
    filter (fn item => keep (item, member (a, item), member (b, item))) (union (a, b))
  fun isSubset (a, b) = all (fn item => member (b, item)) a
  fun disjoint (a, b) = not (exists (fn item => member (b, item)) a)
  fun compare sets = Map.collate (fn ((), ()) => EQUAL) sets
  fun equal sets = compare sets = EQUAL
end

functor ListMapFn (K : ORD_KEY) = BinaryMapFn (K)
functor RedBlackMapFn (K : ORD_KEY) = BinaryMapFn (K)
functor SplayMapFn (K : ORD_KEY) = BinaryMapFn (K)
functor ListSetFn (K : ORD_KEY) = BinarySetFn (K)
functor RedBlackSetFn (K : ORD_KEY) = BinarySetFn (K)
functor SplaySetFn (K : ORD_KEY) = BinarySetFn (K)

structure IntKey = struct
  type ord_key = int
  val compare = Int.compare
end
structure IntBinaryMap = BinaryMapFn (IntKey)
structure IntListMap = IntBinaryMap
structure IntRedBlackMap = IntBinaryMap
structure IntBinarySet = BinarySetFn (IntKey)
structure IntListSet = IntBinarySet
structure IntRedBlackSet = IntBinarySet

(* Right: ONE error, where `First` is made. What is built from it is not blamed for it. *)
signature SYN = sig datatype term = Leaf | Pair of term * term end
functor Syn () : SYN = struct datatype term = Leaf | Pair of term * term end
signature PASS = sig structure S : SYN val run : S.term -> S.term end
functor Twice (structure S : SYN structure P : PASS sharing P.S = S) : PASS =
  struct structure S = S val run = P.run o P.run end
structure S1 = Syn ()
structure S2 = Syn ()
structure Same = struct structure S = S1 fun run (term : S.term) = term end
structure First = Twice (structure S = S2 structure P = Same)
structure Second = Twice (structure S = S1 structure P = First)
val leaf = First.run S1.Leaf
fun isLeaf First.S.Leaf = true | isLeaf (First.S.Pair _) = false

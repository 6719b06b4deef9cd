//! Well-typed programs of any size, shaped like real ones.

use std::fmt::Write;

const GROUPS_PER_STRUCTURE: usize = 40;

/// Sealed structures of about 500 lines, each using the one before.
pub(super) fn program(lines: usize) -> String {
    let mut text = String::from("structure M0 = struct fun total (n : int) = n end\n");
    let (mut count, mut module) = (1, 0);
    while count < lines {
        module += 1;
        let structure = structure(module);
        count += structure.lines().count();
        text += &structure;
    }
    text
}

fn structure(module: usize) -> String {
    let mut text = format!(
        "structure M{module} :> sig val total : int -> int end = struct
  datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
  fun sum0 n = M{}.total n\n",
        module - 1
    );
    for group in 1..=GROUPS_PER_STRUCTURE {
        let earlier = group - 1;
        // Writing to a string cannot fail.
        let _ = write!(
            text,
            "  fun insert{group} (Leaf, x : int) = Node (Leaf, x, Leaf)
    | insert{group} (tree as Node (left, y, right), x) =
        if x < y then Node (insert{group} (left, x), y, right)
        else if x > y then Node (left, y, insert{group} (right, x))
        else tree
  fun fold{group} _ seed Leaf = seed
    | fold{group} f seed (Node (l, x, r)) = fold{group} f (f (x, fold{group} f seed l)) r
  (* The sum of a tree built from a list. *)
  fun sum{group} n =
    let val tree = foldl (fn (x, t) => insert{group} (t, x)) Leaf [n, n + 1, {group}]
    in fold{group} op + (sum{earlier} n) tree end\n\n"
        );
    }
    text + &format!("  val total = sum{GROUPS_PER_STRUCTURE}\nend\n")
}

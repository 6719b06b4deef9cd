use smelt_tests::{command::Folder, edits::Session};

const A: &str = r#"signature S = sig
  type t
  datatype colour = Red | Green of t
  val x : t
  val f : t -> t
end
infixr 5 ++
fun xs ++ ys = xs @ ys
structure A : S = struct
  type t = real
  datatype colour = Red | Green of t
  (* the unit *)
  val x = 1.0
  fun f y = y + y
  local
    val r = ref []
    fun first p = #1 p
  in
    fun push v = r := first (v, 2) :: !r
    val _ = push 3
  end
end
fun double n = n + n
val half = double 0.5;
val cell = ref NONE
"#;

const B: &str = r#"functor F (X : S) :> sig type u val make : X.t -> u val get : u -> X.t end = struct
  open X
  datatype u = U of colour
  exception Empty
  fun make v = U (Green (f v))
  fun get (U (Green v)) = v
    | get (U Red) = raise Empty
end
structure B = F (A) and C = let val z = 2 in struct val w = z + 1 end end
structure D = struct
  fun twice n = n * 2
  structure E = struct val y = twice C.w end
  val z = [E.y] ++ [twice 4]
end
"#;

const MAIN: &str = r#"val v = B.get (B.make A.x)
fun describe A.Red = "red"
  | describe (A.Green t) = Real.toString t
val all = D.z ++ [C.w]
local open D in
  val total = foldl op + E.y all
end
"#;

fn check(root: &'static str, files: [(&'static str, String); 4], seeds: std::ops::Range<u64>) {
    crate::on_large_stack(move || {
        let folder = Folder::with(files);
        assert_eq!(
            folder
                .check(root)
                .iter()
                .filter(|diagnostic| diagnostic["severity"] == "error")
                .count(),
            0
        );
        for seed in seeds {
            let (mut session, mut random) =
                (Session::new(&folder.path().join(root)), fastrand::Rng::with_seed(seed));
            for step in 0..25 {
                session.edit(&mut |limit| random.usize(..limit));
                if let Some(difference) = session.difference() {
                    panic!("seed {seed}, step {step}\n{difference}");
                }
            }
        }
    });
}

/// The optimised build can afford more.
fn seed_count() -> u64 {
    smelt_tests::amount(8, 120)
}

fn project(name: &'static str, text: &str) -> [(&'static str, String); 4] {
    [("a.sml", A), ("b.sml", B), ("main.sml", MAIN), (name, text)]
        .map(|(name, text)| (name, text.to_owned()))
}

#[test]
fn in_an_ml_basis_project() {
    check(
        "all.mlb",
        project("all.mlb", "$(SML_LIB)/basis/basis.mlb a.sml b.sml main.sml"),
        0..seed_count(),
    );
}

#[test]
fn in_a_cm_project() {
    let mut files = project("all.cm", "Group is $/basis.cm main.sml b.sml a.sml");
    files[1].1 = B.replace("++", "@");
    files[2].1 = format!("structure Main = struct\n{}end\n", MAIN.replace("++", "@"));
    check("all.cm", files, 1000..1000 + seed_count() / 2);
}

#[test]
fn in_a_chain_of_uses() {
    check(
        "all.sml",
        project(
            "all.sml",
            "use \"a.sml\";\nval n = 1;\nuse \"b.sml\";\nuse \"main.sml\";\nval m = total + n\n",
        ),
        2000..2000 + seed_count() / 2,
    );
}

#[test]
fn in_one_file() {
    check("all.sml", project("all.sml", &[A, B, MAIN].concat()), 3000..3000 + seed_count());
}

/// Large structures and signatures are shared by `open` and `include`, and wide records are read
/// field by field, so these take other paths than the small ones above.
#[test]
fn with_large_structures_and_wide_records() {
    let many = |item: fn(usize) -> String| (0..36).map(item).collect::<Vec<_>>().join(" ");
    let specs = many(|n| format!("val v{n} : t"));
    let values = many(|n| format!("val v{n} = {n}"));
    let fields = many(|n| format!(", f{n} = v{n}"));
    let text = format!(
        "signature BASE = sig type t {specs} end
signature MORE = sig type u include BASE val w : t * u end
signature MOST = sig include MORE structure Inner : BASE where type t = u end
structure Base = struct type t = int {values} val cell = ref [] end
structure More = struct
  type u = int
  val v1 = \"hidden\"
  open Base
  val v2 = v1 + v3
  val w = (v2, v4)
end
structure Most :> MOST = struct open More structure Inner = Base end
functor Again (X : MORE) = struct open X val pair = (v5, w) end
structure Made = Again (More)
open Base
val record = {{name = \"r\", later = ref NONE {fields}}}
local open Made in val sum = #f7 record + #1 pair + v2 end
val {{f8, name, ...}} = record
val _ = (#later record := SOME f8; More.cell := [name])
val last = let open Most in (v6, Inner.v0) end
"
    );
    check("all.sml", project("all.sml", &text), 4000..4000 + seed_count() / 2);
}

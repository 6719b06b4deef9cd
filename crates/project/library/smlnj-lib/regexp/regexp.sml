signature REGEXP_ENGINE = sig
  type regexp
  type 'a match = {len : int, pos : 'a} MatchTree.match_tree
  val compile : RegExpSyntax.syntax -> regexp
  val find : regexp -> (char, 'a) StringCvt.reader -> ('a match, 'a) StringCvt.reader
  val prefix : regexp -> (char, 'a) StringCvt.reader -> ('a match, 'a) StringCvt.reader
  val match :
    (RegExpSyntax.syntax * ('a match -> 'b)) list -> (char, 'a) StringCvt.reader
    -> ('b, 'a) StringCvt.reader
end

structure BackTrackEngine :> REGEXP_ENGINE = _prim
structure DfaEngine :> REGEXP_ENGINE = _prim
structure ThompsonEngine :> REGEXP_ENGINE = _prim

signature REGEXP = sig
  type regexp
  type 'a match = {len : int, pos : 'a} MatchTree.match_tree
  exception CannotParse
  val compileString : string -> regexp
  val compile : (char, 'a) StringCvt.reader -> (regexp, 'a) StringCvt.reader
  (* Finds the first match anywhere in the input. *)
  val find : regexp -> (char, 'a) StringCvt.reader -> ('a match, 'a) StringCvt.reader
  (* Matches at the start of the input. *)
  val prefix : regexp -> (char, 'a) StringCvt.reader -> ('a match, 'a) StringCvt.reader
  val match :
    (string * ('a match -> 'b)) list -> (char, 'a) StringCvt.reader -> ('b, 'a) StringCvt.reader
end

functor RegExpFn (structure P : REGEXP_PARSER structure E : REGEXP_ENGINE) :> REGEXP
  where type regexp = E.regexp = _prim

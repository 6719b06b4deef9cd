(* The datatypes and exceptions of the top level. *)

datatype 'a option = NONE | SOME of 'a
datatype order = LESS | EQUAL | GREATER

exception Empty
exception Fail of string
exception Option
exception Span


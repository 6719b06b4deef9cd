(* A substring is a slice of a `CharVector`: the string, a start and a length. *)
structure Substring = struct
  structure Slice = VectorSliceFn (ByteSequence)
  open Slice

  val size = length
  val extract = slice
  fun substring (s, start, count) = extract (s, start, SOME count)
  val slice = subslice
  fun string (s, start, count) = Primitive.substring (s, start, count)
  val getc = getItem
  fun first part = Option.map #1 (getc part)
  fun concat parts = String.concat (List.map string parts)
  fun concatWith between parts = String.concatWith between (List.map string parts)
  fun explode part = String.explode (string part)
  fun translate f part = String.translate f (string part)
  fun compare (a, b) = String.compare (string a, string b)

  fun isPrefix wanted (s, start, count) =
    String.size wanted <= count andalso string (s, start, String.size wanted) = wanted
  fun isSuffix wanted (part as (_, _, count)) =
    String.size wanted <= count andalso isPrefix wanted (triml (count - String.size wanted) part)
  fun position wanted (part as (s, start, count)) =
    let
      fun from i =
        if i = count orelse isPrefix wanted (s, start + i, count - i) then i else from (i + 1)
    in splitAt (part, from 0) end
  fun isSubstring wanted part = isPrefix wanted (#2 (position wanted part))

  fun splitl keep (part as (s, start, count)) =
    let fun from i = if i < count andalso keep (String.sub (s, start + i)) then from (i + 1) else i
    in splitAt (part, from 0) end
  fun splitr keep (part as (s, start, count)) =
    let fun from i = if i > 0 andalso keep (String.sub (s, start + i - 1)) then from (i - 1) else i
    in splitAt (part, from count) end
  fun takel keep part = #1 (splitl keep part)
  fun dropl skip part = #2 (splitl skip part)
  fun taker keep part = #2 (splitr keep part)
  fun dropr skip part = #1 (splitr skip part)

  fun span ((s : string, start, _), (other, last, count)) =
    if s = other andalso start <= last + count then (s, start, last + count - start) else raise Span
  fun fields isBetween part =
    case splitl (fn c => not (isBetween c)) part of
      (field, (_, _, 0)) => [field]
    | (field, rest) => field :: fields isBetween (triml 1 rest)
  fun tokens isBetween part = List.filter (fn field => size field > 0) (fields isBetween part)
end

signature DATE = sig
  (* The days of the week. *)
  datatype weekday =
      Mon (* Monday. *)
    | Tue (* Tuesday. *)
    | Wed (* Wednesday. *)
    | Thu (* Thursday. *)
    | Fri (* Friday. *)
    | Sat (* Saturday. *)
    | Sun (* Sunday. *)
  (* The months of the year. *)
  datatype month =
      Jan (* January. *)
    | Feb (* February. *)
    | Mar (* March. *)
    | Apr (* April. *)
    | May (* May. *)
    | Jun (* June. *)
    | Jul (* July. *)
    | Aug (* August. *)
    | Sep (* September. *)
    | Oct (* October. *)
    | Nov (* November. *)
    | Dec (* December. *)
  (* A calendar date and a time of day, in some time zone. *)
  type date
  (* Raised for a date that is invalid or cannot be represented. *)
  exception Date
  (* Makes a date, carrying over fields that are out of range; raises `Date` if it cannot be
     represented. `offset` is how far west of UTC its zone is, or `NONE` for local time. *)
  val date :
    { year : int, month : month, day : int, hour : int, minute : int, second : int
    , offset : Time.time option } -> date
  (* The year in full, such as 1997. *)
  val year : date -> int
  (* The month of the year. *)
  val month : date -> month
  (* The day of the month, from 1. *)
  val day : date -> int
  (* The hour, from 0 to 23. *)
  val hour : date -> int
  (* The minute, from 0 to 59. *)
  val minute : date -> int
  (* The second, from 0 to 61, which allows for leap seconds. *)
  val second : date -> int
  (* The day of the week. *)
  val weekDay : date -> weekday
  (* The day of the year, from 0. *)
  val yearDay : date -> int
  (* How far west of UTC the date's zone is, or `NONE` for local time. *)
  val offset : date -> Time.time option
  (* Whether daylight saving time applies, or `NONE` if that is not known. *)
  val isDst : date -> bool option
  (* How far west of UTC the local time zone is. *)
  val localOffset : unit -> Time.time
  (* The date of an instant in the local time zone. *)
  val fromTimeLocal : Time.time -> date
  (* The date of an instant in UTC. *)
  val fromTimeUniv : Time.time -> date
  (* The instant of a date; raises `Date` if no time represents it. *)
  val toTime : date -> Time.time
  (* Orders two dates by their fields, without regard to their zones. *)
  val compare : date * date -> order
  (* Writes a date by a pattern such as `"%Y-%m-%d"`; raises `Date` if the date is invalid. *)
  val fmt : string -> date -> string
  (* Writes a date in 24 characters, as in `"Mon Jan 06 09:30:00 1997"`; raises `Date` if it is
     invalid. *)
  val toString : date -> string
  (* Like `fromString`, but reads a date from any source of characters, and gives what is left of
     the source too. *)
  val scan : (char, 'a) StringCvt.reader -> (date, 'a) StringCvt.reader
  (* Reads a date in the form that `toString` writes. *)
  val fromString : string -> date option
end

(* Calendar dates with the time of day. *)
structure Date :> DATE = _prim

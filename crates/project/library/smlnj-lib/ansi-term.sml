structure ANSITerm :> sig
  datatype color = Default | Black | White | Red | Green | Blue | Cyan | Magenta | Yellow
  datatype style =
    RESET | NORMAL | BF | DIM | FG of color | BG of color
  | BLINK | BLINK_OFF | INVIS | INVIS_OFF | REV | REV_OFF | UL | UL_OFF
  val setStyle : TextIO.outstream * style list -> unit
  (* The escape sequence that selects these styles. *)
  val toString : style list -> string
end = _prim

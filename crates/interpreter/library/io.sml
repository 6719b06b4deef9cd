structure IO = struct
  exception Io of {name : string, function : string, cause : exn}
  exception BlockingNotSupported
  exception NonblockingNotSupported
  exception RandomAccessNotSupported
  exception ClosedStream
  datatype buffer_mode = NO_BUF | LINE_BUF | BLOCK_BUF
end

structure TextIO = struct
  type file = {name : string, number : int, isOpen : bool ref}

  fun fail (name, function, cause) = raise IO.Io {name = name, function = function, cause = cause}
  fun attempt (name, function) action =
    action ()
    handle Primitive.HostFailure => fail (name, function, OS.SysErr (Primitive.lastFailure (), NONE))
  fun opened (name, number) : file = {name = name, number = number, isOpen = ref true}
  fun openFile (name, function, access) =
    opened (name, attempt (name, function) (fn () => Primitive.openFile (name, access)))
  fun close function ({name, number, isOpen} : file) =
    if !isOpen then (isOpen := false; attempt (name, function) (fn () => Primitive.close number))
    else ()

  (* Input is a chain of chunks, which grows as it is read. An empty one is an end of the file. *)
  datatype chunk = Chunk of string * chunk option ref

  structure StreamIO = struct
    type instream = file * chunk * int

    fun next ({name, number, isOpen} : file, Chunk (_, link)) =
      case !link of
        SOME chunk => chunk
      | NONE =>
          let
            val text = if !isOpen then attempt (name, "input") (fn () => Primitive.read number) else ""
            val chunk = Chunk (text, ref NONE)
          in link := SOME chunk; chunk end

    (* The same place, in the chunk that has its character. *)
    fun settled (stream as (file, chunk as Chunk (text, _), at) : instream) =
      if at < size text then stream else (file, next (file, chunk), 0)

    (* Takes characters up to where `stop` says, given a chunk, a start and the count so far. *)
    fun take stop stream =
      let
        fun more (pieces, count, stream) =
          case settled stream of
            ended as (_, Chunk ("", _), _) => (pieces, stream, ended)
          | (file, chunk as Chunk (text, _), at) =>
              case stop (text, at, count) of
                SOME last =>
                  (substring (text, at, last - at) :: pieces, (file, chunk, last), (file, chunk, last))
              | NONE =>
                  more (String.extract (text, at, NONE) :: pieces, count + size text - at, (file, chunk, size text))
        val (pieces, beforeEnd, afterEnd) = more ([], 0, stream)
      in (concat (rev pieces), beforeEnd, afterEnd) end

    fun input stream = case take (fn (text, _, _) => SOME (size text)) stream of (s, _, rest) => (s, rest)
    fun inputAll stream = case take (fn _ => NONE) stream of (s, _, rest) => (s, rest)
    fun inputN (stream, 0) = ("", stream)
      | inputN (stream, wanted) =
          let
            fun stop (text, at, count) =
              if wanted - count <= size text - at then SOME (at + wanted - count) else NONE
          in if wanted < 0 then raise Size else case take stop stream of (s, _, rest) => (s, rest) end
    fun input1 stream =
      case settled stream of
        (_, Chunk ("", _), _) => NONE
      | (file, chunk as Chunk (text, _), at) => SOME (String.sub (text, at), (file, chunk, at + 1))
    fun inputLine stream =
      let
        fun stop (text, at, count) =
          if at = size text then NONE
          else if String.sub (text, at) = #"\n" then SOME (at + 1)
          else stop (text, at + 1, count)
      in
        case take stop stream of
          ("", _, _) => NONE
        | (line, rest, _) => SOME (if String.isSuffix "\n" line then line else line ^ "\n", rest)
      end
    fun endOfStream stream = not (isSome (input1 stream))
    fun canInput (stream, wanted) =
      if wanted < 0 then raise Size
      else case settled stream of (_, Chunk (text, _), at) => SOME (Int.min (wanted, size text - at))
    fun closeIn ((file, _, _) : instream) = close "closeIn" file
  end

  type instream = StreamIO.instream ref

  fun reading (file, text) : instream = ref (file, Chunk (text, ref NONE), 0)
  val stdIn = reading (opened ("stdIn", 0), "")
  fun openIn name = reading (openFile (name, "openIn", 0), "")
  fun openString text = reading ({name = "string", number = ~1, isOpen = ref false}, text)
  fun closeIn (stream : instream) =
    (StreamIO.closeIn (!stream); stream := !(reading (#1 (!stream), "")))

  fun advance stream (found, rest) = (stream := rest; found)
  fun input stream = advance stream (StreamIO.input (!stream))
  fun inputAll stream = advance stream (StreamIO.inputAll (!stream))
  fun inputN (stream, wanted) = advance stream (StreamIO.inputN (!stream, wanted))
  fun scanStream scan stream = Option.map (advance stream) (scan StreamIO.input1 (!stream))
  fun orEnd stream (SOME result) = SOME (advance stream result)
    | orEnd stream NONE = (stream := StreamIO.settled (!stream); NONE)
  fun input1 stream = orEnd stream (StreamIO.input1 (!stream))
  fun inputLine stream = orEnd stream (StreamIO.inputLine (!stream))
  fun lookahead stream = Option.map #1 (StreamIO.input1 (!stream))
  fun endOfStream stream = StreamIO.endOfStream (!stream)
  fun canInput (stream, wanted) = StreamIO.canInput (!stream, wanted)
  fun mkInstream stream : instream = ref stream
  fun getInstream (stream : instream) = !stream
  fun setInstream (stream : instream, place) = stream := place

  val stdOut = opened ("stdOut", 1)
  val stdErr = opened ("stdErr", 2)
  fun openOut name = openFile (name, "openOut", 1)
  fun openAppend name = openFile (name, "openAppend", 2)
  fun closeOut file = close "closeOut" file
  fun output ({name, number, isOpen} : file, text) =
    if !isOpen then attempt (name, "output") (fn () => Primitive.write (number, text))
    else fail (name, "output", IO.ClosedStream)
  fun output1 (file, c) = output (file, str c)
  fun outputSubstr (file, part) = output (file, Primitive.substring part)
  fun flushOut ({name, number, isOpen} : file) =
    if !isOpen then attempt (name, "flushOut") (fn () => Primitive.flush number) else ()
  val print = print
end

(* A vector of bytes has the form of a string. *)
structure BinIO = TextIO

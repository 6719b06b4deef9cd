signature OS_FILE_SYS = sig
  (* A directory that is open for listing. *)
  type dirstream
  (* Opens a directory for listing; raises `OS.SysErr` on failure. *)
  val openDir : string -> dirstream
  (* The next name in a directory, or `NONE` at its end; raises `OS.SysErr` if it is closed. *)
  val readDir : dirstream -> string option
  (* Starts a listing again; raises `OS.SysErr` on failure. *)
  val rewindDir : dirstream -> unit
  (* Ends a listing. *)
  val closeDir : dirstream -> unit
  (* Changes the working directory; raises `OS.SysErr` on failure. *)
  val chDir : string -> unit
  (* The working directory. *)
  val getDir : unit -> string
  (* Creates a directory; raises `OS.SysErr` on failure. *)
  val mkDir : string -> unit
  (* Deletes an empty directory; raises `OS.SysErr` on failure. *)
  val rmDir : string -> unit
  (* Whether a path names a directory; raises `OS.SysErr` if it cannot be reached. *)
  val isDir : string -> bool
  (* Whether a path names a symbolic link; raises `OS.SysErr` if it cannot be reached. *)
  val isLink : string -> bool
  (* What a symbolic link points to; raises `OS.SysErr` if the path names none. *)
  val readLink : string -> string
  (* The absolute, canonical path of a file, with links followed; raises `OS.SysErr` if it cannot
     be reached. *)
  val fullPath : string -> string
  (* Like `fullPath`, but a relative path stays relative; raises `OS.SysErr` if it cannot be
     reached. *)
  val realPath : string -> string
  (* When a file was last changed; raises `OS.SysErr` if it cannot be reached. *)
  val modTime : string -> Time.time
  (* The size of a file in bytes; raises `OS.SysErr` if it cannot be reached. *)
  val fileSize : string -> Position.int
  (* Sets when a file was last read and changed, to now for `NONE`; raises `OS.SysErr` on
     failure. *)
  val setTime : string * Time.time option -> unit
  (* Deletes a file; raises `OS.SysErr` on failure. *)
  val remove : string -> unit
  (* Moves a file, replacing any at the new path; raises `OS.SysErr` on failure. *)
  val rename : {old : string, new : string} -> unit
  (* A kind of access to a file. *)
  datatype access_mode =
      A_READ (* Reading. *)
    | A_WRITE (* Writing. *)
    | A_EXEC (* Running it as a program. *)
  (* Whether a file exists and allows every listed kind of access. *)
  val access : string * access_mode list -> bool
  (* Creates an empty file with a name that no other has, and gives its path; raises `OS.SysErr`
     on failure. *)
  val tmpName : unit -> string
  (* What identifies a file, whichever path leads to it. *)
  eqtype file_id
  (* The identity of a file; raises `OS.SysErr` if it cannot be reached. *)
  val fileId : string -> file_id
  (* A hash of a file's identity. *)
  val hash : file_id -> word
  (* Orders identities in some fixed way. *)
  val compare : file_id * file_id -> order
end

signature OS_IO = sig
  (* The system's handle on an open file, pipe or device. *)
  eqtype iodesc
  (* A hash of a handle. *)
  val hash : iodesc -> word
  (* Orders handles in some fixed way. *)
  val compare : iodesc * iodesc -> order
  (* What sort of thing a handle is open on; see `Kind`. *)
  eqtype iodesc_kind
  (* What sort of thing a handle is open on; raises `OS.SysErr` if it is closed. *)
  val kind : iodesc -> iodesc_kind
  (* The sorts of thing that a handle can be open on. *)
  structure Kind : sig
    (* An ordinary file. *)
    val file : iodesc_kind
    (* A directory. *)
    val dir : iodesc_kind
    (* A symbolic link. *)
    val symlink : iodesc_kind
    (* A terminal. *)
    val tty : iodesc_kind
    (* A pipe. *)
    val pipe : iodesc_kind
    (* A network socket. *)
    val socket : iodesc_kind
    (* A device. *)
    val device : iodesc_kind
  end
  (* A handle, with the events to wait for on it. *)
  eqtype poll_desc
  (* A handle, with the events that have happened on it. *)
  type poll_info
  (* A request that waits for no event yet, or `NONE` if the handle cannot be polled. *)
  val pollDesc : iodesc -> poll_desc option
  (* The handle that a request is about. *)
  val pollToIODesc : poll_desc -> iodesc
  (* Raised for an event that a handle cannot be polled for. *)
  exception Poll
  (* Also waits for input to be ready; raises `Poll` if the handle does not allow that. *)
  val pollIn : poll_desc -> poll_desc
  (* Also waits for output to be possible; raises `Poll` if the handle does not allow that. *)
  val pollOut : poll_desc -> poll_desc
  (* Also waits for urgent input; raises `Poll` if the handle does not allow that. *)
  val pollPri : poll_desc -> poll_desc
  (* Waits until an event happens or the time is up, without limit for `NONE`; raises `OS.SysErr`
     on failure. *)
  val poll : poll_desc list * Time.time option -> poll_info list
  (* Whether input is ready. *)
  val isIn : poll_info -> bool
  (* Whether output is possible. *)
  val isOut : poll_info -> bool
  (* Whether urgent input is ready. *)
  val isPri : poll_info -> bool
  (* The request that this answers. *)
  val infoToPollDesc : poll_info -> poll_desc
end

signature OS_PATH = sig
  (* Raised when paths cannot be put together as asked. *)
  exception Path
  (* Raised for a part of a path that is not a valid name, such as one with a separator in it. *)
  exception InvalidArc
  (* The name of the directory above: `".."` on most systems. *)
  val parentArc : string
  (* The name of the directory itself: `"."` on most systems. *)
  val currentArc : string
  (* Splits a path into whether it is absolute, its volume, and the names between its separators. *)
  val fromString : string -> {isAbs : bool, vol : string, arcs : string list}
  (* Puts a path together from its parts; raises `Path` if they contradict each other, and
     `InvalidArc` for a bad name. *)
  val toString : {isAbs : bool, vol : string, arcs : string list} -> string
  (* Whether a volume's name is allowed in an absolute, or a relative, path. *)
  val validVolume : {isAbs : bool, vol : string} -> bool
  (* The volume of a path, such as `"C:"`, or `""` if it has none. *)
  val getVolume : string -> string
  (* The path of the directory above, which for a root is the root. *)
  val getParent : string -> string
  (* Splits a path before its last part. *)
  val splitDirFile : string -> {dir : string, file : string}
  (* The path of a file in a directory; raises `InvalidArc` if `file` is not a plain name. *)
  val joinDirFile : {dir : string, file : string} -> string
  (* A path without its last part.
     Example: `OS.Path.dir "src/main.sml"` is `"src"`. *)
  val dir : string -> string
  (* The last part of a path.
     Example: `OS.Path.file "src/main.sml"` is `"main.sml"`. *)
  val file : string -> string
  (* Splits a path at the dot before its extension. *)
  val splitBaseExt : string -> {base : string, ext : string option}
  (* Adds an extension, if there is one, after a dot. *)
  val joinBaseExt : {base : string, ext : string option} -> string
  (* A path without its extension. *)
  val base : string -> string
  (* The extension of a path, without the dot.
     Example: `OS.Path.ext "src/main.sml"` is `SOME "sml"`. *)
  val ext : string -> string option
  (* A path without needless separators, `.` and `..`. It does not look at the disk. *)
  val mkCanonical : string -> string
  (* Whether `mkCanonical` would leave a path as it is. *)
  val isCanonical : string -> bool
  (* Where `path` leads from `relativeTo`; raises `Path` if that is not absolute, or is on
     another volume. *)
  val mkAbsolute : {path : string, relativeTo : string} -> string
  (* The way to `path` from `relativeTo`; raises `Path` if that is not absolute, or is on another
     volume. *)
  val mkRelative : {path : string, relativeTo : string} -> string
  (* Whether a path starts at a root. *)
  val isAbsolute : string -> bool
  (* Whether a path starts at the working directory. *)
  val isRelative : string -> bool
  (* Whether a path is just a root, such as `"/"`. *)
  val isRoot : string -> bool
  (* Extends a path by a relative one; raises `Path` if the second is absolute, or is on another
     volume. *)
  val concat : string * string -> string
  (* Turns a path with slashes into this system's form; raises `InvalidArc` for a name that it
     does not allow. *)
  val fromUnixPath : string -> string
  (* Turns a path into the form with slashes; raises `Path` if it has a volume, and `InvalidArc`
     for a name with a slash. *)
  val toUnixPath : string -> string
end

signature OS_PROCESS = sig
  (* How a program ended. *)
  type status
  (* The status of a program that did its job. *)
  val success : status
  (* A status of a program that failed. *)
  val failure : status
  (* Whether a status reports success. *)
  val isSuccess : status -> bool
  (* Runs a shell command and waits for it; raises `OS.SysErr` if it cannot be started. *)
  val system : string -> status
  (* Registers an action for `exit` to run. The last one registered runs first. *)
  val atExit : (unit -> unit) -> unit
  (* Ends the program after running `atExit` actions and flushing streams. *)
  val exit : status -> 'a
  (* Ends the program at once. *)
  val terminate : status -> 'a
  (* The value of an environment variable. *)
  val getEnv : string -> string option
  (* Pauses the program for so long. *)
  val sleep : Time.time -> unit
end

signature OS = sig
  (* Directories and files on disk. *)
  structure FileSys : OS_FILE_SYS
  (* The system's handles on open files, and waiting for them. *)
  structure IO : OS_IO
  (* Taking paths apart and putting them together, without looking at the disk. *)
  structure Path : OS_PATH
  (* The environment, running commands, and ending the program. *)
  structure Process : OS_PROCESS
  (* The system's code for what went wrong. *)
  eqtype syserror
  (* Raised when a call to the system fails, with a message and perhaps a code. *)
  exception SysErr of string * syserror option
  (* Describes an error code for a person to read. *)
  val errorMsg : syserror -> string
  (* The short name of an error code. *)
  val errorName : syserror -> string
  (* The error code with this short name, if there is one. *)
  val syserror : string -> syserror option
end

(* SML/NJ lets programs compare exit statuses with `=` and write them as integers. *)

(* The operating system: files, paths and processes. *)
structure OS :> OS where type Process.status = int where type syserror = int = _prim

structure Universal :> sig
  type universal
  type 'a tag
  val tag : unit -> 'a tag
  val tagInject : 'a tag -> 'a -> universal
  val tagProject : 'a tag -> universal -> 'a
  val tagIs : 'a tag -> universal -> bool
end = _prim

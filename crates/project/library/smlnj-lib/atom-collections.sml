structure AtomBinaryMap :> ORD_MAP where type Key.ord_key = Atom.atom = _prim
structure AtomRedBlackMap :> ORD_MAP where type Key.ord_key = Atom.atom = _prim
structure AtomMap = AtomRedBlackMap
structure AtomBinarySet :> ORD_SET where type Key.ord_key = Atom.atom = _prim
structure AtomRedBlackSet :> ORD_SET where type Key.ord_key = Atom.atom = _prim
structure AtomSet = AtomRedBlackSet
structure AtomTable :> MONO_HASH_TABLE where type Key.hash_key = Atom.atom = _prim

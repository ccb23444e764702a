package app

import dev.smartref.annotation.Guarded
import dev.smartref.annotation.Intrusive

@Intrusive class Closed

@Intrusive open class Shelf(val first: PageRef)

@Intrusive open class Rack<T : PageRef>(val first: T)

@Intrusive
open class Cursor {
  @Guarded open fun next() = PageRef.make("inferred")

  @Guarded fun read() = 0
}

class Outer {
  @Intrusive open inner class Nested
}

fun variant() {}

package app

import dev.smartref.annotation.Intrusive

@Intrusive class Closed

@Intrusive open class Shelf(val first: PageRef)

@Intrusive open class Rack<T : PageRef>(val first: T)

class Outer {
  @Intrusive open inner class Nested
}

fun variant() {}

package app

import dev.smartref.annotation.Guarded
import dev.smartref.annotation.Intrusive

@Intrusive
open class Shelf(first: PageRef) {
  private val first: PageRef = first.move()

  @Guarded open fun first(): PageRef = first.copy()
}

@Intrusive open class Press(print: () -> PageRef)

fun variant() = show("shelf") { ShelfRef.make(PageRef.make("first")).use { it.get().first().close() } }

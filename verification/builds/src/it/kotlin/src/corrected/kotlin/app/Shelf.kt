package app

import dev.smartref.annotation.Intrusive

@Intrusive
open class Shelf(first: PageRef) {
  private val first: PageRef = first.move()
}

@Intrusive open class Press(print: () -> PageRef)

fun variant() = show("shelf") { ShelfRef.make(PageRef.make("first")).close() }

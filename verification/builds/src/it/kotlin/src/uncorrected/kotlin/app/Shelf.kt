package app

import dev.smartref.Ref
import dev.smartref.annotation.Intrusive

/** Without correctErrorTypes, a constructor can take a handle as the interface. */
@Intrusive
open class Shelf(first: Ref<Page>) {
  private val first = PageRef.take(first)
}

fun variant() = show("uncorrected shelf") { ShelfRef.make(PageRef.make("first")).close() }

@file:JvmName("Main")

package app

fun show(title: String, body: () -> Unit) {
  released.clear()
  body()
  println("$title: $released")
}

fun main() {
  show("book") {
    BookRef.make().use { book -> println(book.get().index.get().name) }
  }
  PageRef.make("lent").use { lent ->
    show("declared") {
      BorrowerRef.make(lent, lent).close()
      DeclaredRef.make().use {
        it.get().late = PageRef.make("late")
        it.get().lent = lent
        it.get().anything = lent
      }
    }
  }
  show("inferred") { InferredRef.make().close() }
  show("chained") { ChainedRef.make().close() }
  show("delegated") { DelegatedRef.make().use { it.get().touch() } }
  show("bounded") { BoundedRef.make(PageRef.make("first")) { PageRef.make("printed") }.close() }
  // A delegate must not be taken for the handle that kapt shows in its place.
  UnreachedRef.make().close()
  show("guarded") { callGuarded() }
  variant()
}

package app

import dev.smartref.Counted
import dev.smartref.Ref
import dev.smartref.RefSlot
import dev.smartref.SharedRef
import dev.smartref.annotation.Borrowed
import dev.smartref.annotation.Destructor
import dev.smartref.annotation.Intrusive
import dev.smartref.annotation.Owned
import java.util.concurrent.atomic.AtomicReference
import kotlin.properties.Delegates

val released = mutableListOf<String>()

@Intrusive
open class Page(val name: String) {
  @Destructor
  fun release() {
    released += name
  }
}

@Intrusive
open class Book {
  val cover: PageRef = PageRef.make("cover")
  val index: PageRef by lazy { PageRef.make("index") }
}

@Intrusive
open class Declared {
  private val hidden: PageRef? = PageRef.make("private")
  @JvmField val bare: PageRef = PageRef.make("bare")
  lateinit var late: PageRef
  lateinit var never: PageRef
  val list: List<PageRef> = listOf(PageRef.make("list"))
  val growing: ArrayList<PageRef> = arrayListOf(PageRef.make("growing"))
  val explicit: Lazy<PageRef> = lazyOf(PageRef.make("explicit"))
  val aliased: Leaf = PageRef.make("aliased")
  @Borrowed var lent: PageRef? = null
  @JvmField val names = mutableListOf("no handle")
  var anything: Any? = null
}

/** Some versions of Kotlin read the first annotation as they all read the second. */
@Intrusive
open class Borrower(@Borrowed val plain: Ref<Page>, @param:Borrowed val onParameter: Ref<Page>)

typealias Leaf = PageRef

@Intrusive
class Inferred : Counted() {
  val one = PageRef.make("one")
  val list = mutableListOf(PageRef.make("list"))
  val map = mapOf("key" to listOf(PageRef.make("map")))
  val copied = one.copy()
  val moved = PageRef.make("moved").let { it.move() }
  val array = arrayOf(PageRef.make("array"))
  val slot = RefSlot.atomic(PageRef.make("slot"))
  val shared = SharedRef.take(PageRef.make("shared"))
  val mapped = listOf("mapped").map { PageRef.make(it) }
  val popped = mutableListOf(PageRef.make("popped")).removeAt(0)
  val target = one.get()
  @Owned val owned = PageRef.make("owned")
}

/** kapt guesses at some of these types: `Void` for `chosen`, a `Map.Entry` for `member`. */
@Intrusive
open class Chained {
  val book = BookRef.make()
  val member = book.get().cover.copy()
  val used = BookRef.make().use { it.get().index.copy() }
  val applied = PageRef.make("applied").apply { get() }
  val filtered = PageRef.make("filtered").takeIf { true }
  val chosen = if (book.isPresent) PageRef.make("chosen") else null
  val optional = listOfNotNull(if (book.isPresent) PageRef.make("optional") else null)
  val late by lazy { if (book.isPresent) PageRef.make("late") else null }
  val read = late != null
  val caught = runCatching { PageRef.make("caught") }.getOrNull()
  val counted = Array(1) { PageRef.make("counted") }
  val built = buildList { add(PageRef.make("built")) }
  val keyed = listOf("keyed").associateWith { PageRef.make(it) }
  val copies = keyed.values.map { it.copy() }
  @Suppress("UNCHECKED_CAST")
  val circular = mutableListOf(PageRef.make("circular")).also { (it as MutableList<Any>).add(it) }
}

@Intrusive
open class Delegated {
  val inferred by lazy { PageRef.make("inferred") }
  private val hidden: PageRef by lazy { PageRef.make("private") }
  internal val list: List<PageRef> by lazy { listOf(PageRef.make("list")) }
  val unused: PageRef by lazy { error("Destruction made a lazy value") }
  val title by lazy { "no handle" }
  @delegate:Owned val stream: AutoCloseable by lazy { AutoCloseable { released += "stream" } }
  @delegate:Borrowed val lent: PageRef by lazy { PageRef.make("lent") }

  fun touch() = listOf(inferred, hidden, list, title, stream, lent)
}

/** The ways out that the errors and notes give. */
@Intrusive
open class Bounded<T : Ref<Page>>(val first: T, print: () -> Ref<Page>) {
  val printed = PageRef.take(print())
}

open class Plain {
  val inherited = PageRef.empty()
}

@Intrusive
open class Unreached : Plain() {
  var watched: PageRef by Delegates.observable(PageRef.empty()) { _, _, _ -> }
  var required: PageRef by Delegates.notNull()
  val boxed = AtomicReference(PageRef.empty())
  val paired: Pair<Int, PageRef> by lazy { Pair(1, PageRef.empty()) }
  val supplier: () -> PageRef = { PageRef.empty() }
  val iterated: Iterator<PageRef> by lazy { listOf(PageRef.empty()).iterator() }
  val entry: Map.Entry<Int, PageRef> by lazy { mapOf(1 to PageRef.empty()).entries.first() }
  val native: PageRef = PageRef.empty()
  var count: Int by Delegates.notNull()
  @SuppressWarnings("IntrusiveUnseenHandle") val silenced = AtomicReference(PageRef.empty())
}

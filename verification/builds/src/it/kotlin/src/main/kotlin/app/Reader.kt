package app

import dev.smartref.ExpiredRefException
import dev.smartref.Ref
import dev.smartref.annotation.Guarded
import dev.smartref.annotation.Intrusive
import dev.smartref.annotation.Takes
import java.io.Closeable
import java.io.IOException

@Guarded
@Intrusive
open class Reader : Closeable {
  open val title: String = "title"
  val fixed: Int = 1

  open fun <T : Comparable<T>> least(vararg all: T, fallback: T? = null): T? = all.minOrNull() ?: fallback

  internal open fun keep(@Takes page: Ref<Page>) = page.close()

  open fun fail(): Int = throw IOException("undeclared")

  fun forgotten() = fixed

  override fun close() {
    released += "closed $title"
  }
}

fun callGuarded() {
  val owner = ReaderRef.make()
  val reader = owner.get()
  released += "least ${reader.least(2, 1)}"
  released += "${runCatching { reader.fail() }.exceptionOrNull()?.message}"
  owner.close()
  reader.close()
  val calls = listOf({ reader.title }, { reader.least(1) }, { reader.keep(PageRef.make("taken")) })
  released += "refused ${calls.count { runCatching(it).exceptionOrNull() is ExpiredRefException }}"
}

package dev.smartref.extremes;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.Counted;
import dev.smartref.Ref;
import dev.smartref.annotation.Intrusive;
import dev.smartref.kinds.FreshClasses;
import java.lang.reflect.Method;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * One thread initializes a class whose constant is a handle. Before it gets to the constant,
 * another thread makes its first use of the generated code.
 */
class InitializationOrderTest {
  @ParameterizedTest
  @CsvSource({
    "readPage, makePage",
    "readPage, makeChapter",
    "readPage, makeBook",
    "readPage, closeEmpty",
    "readBook, makeBook",
    "readBook, makeChapter",
    "readCounted, makeCounted"
  })
  void neitherThreadHangs(String first, String second) throws Exception {
    Class<?> uses =
        new FreshClasses(getClass().getClassLoader(), "dev.smartref.extremes.")
            .loadClass(Uses.class.getName());
    FutureTask<Object> late = task(uses.getMethod(second));
    uses.getField("rival").set(null, daemon(late));
    FutureTask<Object> early = task(uses.getMethod(first));
    daemon(early).start();

    assertThat(early.get(20, TimeUnit.SECONDS)).isEqualTo(true);
    assertThat(late.get(20, TimeUnit.SECONDS)).isEqualTo(true);
  }

  private static FutureTask<Object> task(Method use) {
    return new FutureTask<>(() -> use.invoke(null));
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    return thread;
  }

  @Intrusive(name = "Page")
  static class Page {
    static final PageRef EMPTY = Uses.letRivalIn() ? PageRef.make() : null;
    final BookWeak book = BookWeak.empty();
    private final PageWeak self = PageWeak.from(this);

    boolean isAlive() {
      return !self.isExpired();
    }
  }

  @Intrusive(name = "Chapter")
  static class Chapter extends Page {}

  @Intrusive(name = "Book")
  static class Book {
    static final BookRef BLANK = Uses.letRivalIn() ? BookRef.make() : null;
    final ChapterRef chapter = ChapterRef.make();
  }

  @Intrusive(name = "Sheet")
  static final class Sheet extends Counted {
    static final SheetRef EMPTY = Uses.letRivalIn() ? SheetRef.make() : null;
  }

  public static final class Uses {
    public static Thread rival;

    private Uses() {}

    /** A thread that waits for an initializer shows no sign of it, so this waits for a while. */
    static boolean letRivalIn() {
      try {
        if (rival.getState() == Thread.State.NEW) {
          rival.start();
          rival.join(300);
        }
        return true;
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }

    public static boolean readPage() {
      return Page.EMPTY.get().isAlive();
    }

    public static boolean readBook() {
      return Book.BLANK.isPresent();
    }

    public static boolean readCounted() {
      return Sheet.EMPTY.isPresent();
    }

    public static boolean makePage() {
      return use(PageRef.make());
    }

    public static boolean makeChapter() {
      return use(ChapterRef.make());
    }

    public static boolean makeBook() {
      return use(BookRef.make());
    }

    public static boolean makeCounted() {
      return use(SheetRef.make());
    }

    public static boolean closeEmpty() {
      return !use(ChapterRef.empty());
    }

    private static boolean use(Ref<?> owner) {
      try (owner) {
        return owner.isPresent();
      }
    }
  }
}

package dev.smartref.samples.frameworks;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.Gson;
import dev.smartref.Counted;
import dev.smartref.EnableSharedFromThis;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Intrusive;
import dev.smartref.testing.LeakCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(LeakCheck.class)
class GsonTest {
  /** Its field has the name of the one in which {@code Counted} counts. */
  @Intrusive(name = "Entry")
  static final class Entry extends Counted {
    String word = "heron";
  }

  static final class Street extends EnableSharedFromThis<Street> {
    int block = 7;
  }

  private final Gson gson = new Gson();

  @Test
  void copyOfACountedCanBeAdopted() {
    try (EntryRef entry = EntryRef.make()) {
      String json = gson.toJson(entry.get());
      assertThat(json).isEqualTo("{\"word\":\"heron\"}");
      try (EntryRef copy = EntryRef.adopt(gson.fromJson(json, Entry.class))) {
        assertThat(copy.useCount()).isEqualTo(1);
        assertThat(copy.sameOwner(entry)).isFalse();
      }
    }
  }

  @Test
  void copyOfAnEnableSharedFromThisCanBeAdopted() {
    try (SharedRef<Street> street = SharedRef.adopt(new Street())) {
      String json = gson.toJson(street.get());
      assertThat(json).isEqualTo("{\"block\":7}");
      try (SharedRef<Street> copy = SharedRef.adopt(gson.fromJson(json, Street.class));
          SharedRef<Street> again = copy.get().sharedFromThis()) {
        assertThat(again.sameOwner(copy)).isTrue();
      }
    }
  }

  @Test
  void madeObjectIsWrittenAsAPlainOneIs() {
    try (PageRef page = PageRef.make("text")) {
      assertThat(gson.toJson(page.get())).isEqualTo(gson.toJson(new Page("text")));
    }
  }

  @Test
  void transientHandleIsLeftOutAndStillClosed() {
    try (PageRef cover = PageRef.make("cover")) {
      try (BookRef book = BookRef.make("Birds", cover)) {
        assertThat(gson.toJson(book.get())).isEqualTo("{\"title\":\"Birds\"}");
      }
      assertThat(cover.useCount()).isEqualTo(1);
    }
  }
}

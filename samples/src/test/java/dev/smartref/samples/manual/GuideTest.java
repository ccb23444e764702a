package dev.smartref.samples.manual;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.smartref.LeakException;
import dev.smartref.Ref;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.testing.LeakCheck;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The code of the guide. */
@ExtendWith(LeakCheck.class)
@SuppressWarnings("try")
class GuideTest {
  @Test
  void sharing() {
    try (PageRef first = PageRef.make(4096);
        PageRef second = first.copy()) {
      first.close();
      assertFalse(second.get().released);
    } // release() runs here, with the last owner.
  }

  @Test
  void foreignClasses(@TempDir Path folder) throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    try (SharedRef<FileChannel> channel = SharedRef.adopt(FileChannel.open(file));
        SharedRef<Path> scratch =
            SharedRef.adopt(Files.createTempFile(folder, "", ""), Files::delete)) {
      assertTrue(channel.get().isOpen() && Files.exists(scratch.get()));
    }
    assertThat(folder.toFile().list()).asList().containsExactly("file");
  }

  @Test
  void fields() {
    try (PageRef page = PageRef.make(1)) {
      try (BookRef book = BookRef.make(page);
          PageRef cover = book.get().cover()) {
        book.get().add(page.copy());
        assertThat(page.useCount()).isEqualTo(4);
      }
      assertThat(page.useCount()).isEqualTo(1);
    }
  }

  @Test
  void replacingAndRemoving() {
    try (PageRef page = PageRef.make(1);
        BookRef book = BookRef.make(page)) {
      book.get().add(page.copy());
      book.get().add(page.copy());
      book.get().replaceCover(PageRef.make(2));
      book.get().replace(0, PageRef.make(3));
      book.get().tearOut(1);
      assertThat(page.useCount()).isEqualTo(1);
    }
  }

  @Test
  @SuppressWarnings("HandleDangling") // It looks at what is destroyed.
  void groups() {
    Page last;
    try (RefGroup group = RefGroup.open()) {
      for (int size = 1; size < 100; size++) {
        group.add(PageRef.make(size));
      }
      last = group.add(PageRef.make(100)).get();
    }
    assertTrue(last.released);
  }

  @Test
  void maps() {
    try (RefMap<String, Page> pages = RefMap.create();
        Ref<Page> reading = pages.loadOrMake("index", name -> PageRef.make(4096))) {
      pages.remove("index");
      assertFalse(reading.get().released);
    }
  }

  @Test
  void observing() {
    try (PageRef page = PageRef.make(4096);
        PageWeak weak = page.weak()) {
      try (PageRef locked = weak.lock()) {
        assertTrue(locked.isPresent());
      }
      page.close();
      assertTrue(weak.isExpired());
    }
  }

  @Test
  void deallocating() {
    Queue<ByteBuffer> pool = new ArrayDeque<>(List.of(ByteBuffer.allocate(1)));
    try (SheetRef sheet = SheetRef.make(pool);
        SheetWeak weak = sheet.weak()) {
      sheet.close();
      assertThat(pool).isEmpty();
    }
    assertThat(pool).hasSize(1);
  }

  @Test
  void aliasing() {
    try (PageRef page = PageRef.make(4096);
        SharedRef<ByteBuffer> header = page.alias(page.get().bytes.slice(0, 16))) {
      page.close();
      assertEquals(1, header.useCount());
    }
  }

  @Test
  void counted() {
    try (TicketRef ticket = Ticket.issue();
        TicketRef again = ticket.get().oneMoreOwner()) {
      assertThat(ticket.useCount()).isEqualTo(2);
    }
  }

  @Test
  void casting() {
    try (SourceRef source = SourceRef.take(ScratchRef.make());
        ScratchRef scratch = ScratchRef.cast(source)) {
      assertTrue(scratch.sameOwner(source));
    }
  }

  @Test
  void slots() {
    try (RefSlot<Page> current = RefSlot.readMostly(PageRef.make(1));
        Ref<Page> reading = current.load()) {
      current.store(PageRef.make(2));
      assertFalse(reading.get().released);
      int size = current.read(page -> page.bytes.capacity());
      assertEquals(2, size);
    }
  }

  @Test
  void theOwnerThatKeepsAPageAliveIsListed() {
    StringWriter out = new StringWriter();
    PageRef page = PageRef.make(1);
    try (BookRef book = BookRef.make(page)) {
      StillAlive.closeAndListOtherOwners(page, new PrintWriter(out));
      assertThat(book.isPresent()).isTrue();
    }

    assertThat(out.toString())
        .containsMatch("^1 unclosed PageRef to \\S*Page, created\\s+at \\S*Book.<init>");
  }

  @Test
  void theReportInTheManualIsReal() throws IOException {
    LeakException leak = assertThrows(LeakException.class, Library::browse);

    // The frames below these differ with the JDK.
    List<String> ownLines =
        leak.getMessage()
            .lines()
            .filter(line -> !line.startsWith("\tat ") || line.contains("Library"))
            .toList();
    assertThat(Files.readAllLines(Path.of("../docs/leaks.md")))
        .containsAtLeastElementsIn(ownLines)
        .inOrder();
  }
}

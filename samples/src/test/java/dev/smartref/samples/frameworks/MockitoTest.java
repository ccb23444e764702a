package dev.smartref.samples.frameworks;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.mockito.Mockito.CALLS_REAL_METHODS;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.verifyNoMoreInteractions;
import static org.mockito.Mockito.when;
import static org.mockito.Mockito.withSettings;

import dev.smartref.AlreadyOwnedException;
import dev.smartref.Counted;
import dev.smartref.ExpiredRefException;
import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Deallocator;
import dev.smartref.annotation.Intrusive;
import dev.smartref.testing.LeakCheck;
import dev.smartref.testing.MockRefs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.MockMakers;

@ExtendWith(LeakCheck.class)
@SuppressWarnings("try") // Closing early is what some of these test.
class MockitoTest {
  @Intrusive(name = "Source")
  interface Source<T> extends AutoCloseable {
    T next();

    @Override
    void close();
  }

  @Intrusive(name = "Ticket")
  static final class Ticket extends Counted {
    @Deallocator
    void recycle() {}
  }

  @Test
  void lastCloseCallsTheMocksDestructor() {
    Page page = mock(Page.class);
    when(page.text()).thenReturn("mocked");
    try (PageRef cover = MockRefs.ofMock(PageRef.empty(), page);
        BookRef book = BookRef.make("Birds", cover)) {
      cover.close();
      assertThat(book.get().title()).isEqualTo("Birds: mocked");
      verify(page, never()).release();
    }
    verify(page).release();
  }

  @ParameterizedTest
  @ValueSource(strings = {MockMakers.INLINE, MockMakers.SUBCLASS})
  void privateDestructorDoesNotRunOnAMock(String maker) {
    Book book = mock(Book.class, withSettings().mockMaker(maker));
    MockRefs.ofMock(BookRef.empty(), book).close();
    verify(book).close();
    verifyNoMoreInteractions(book);
  }

  @Test
  void mockOfAnInterfaceIsClosed() {
    Source<String> source = mock();
    try (SourceRef<String> first = MockRefs.ofMock(SourceRef.<String>empty(), source);
        SourceRef<?> second = SourceRef.cast(first)) {
      assertThat(second.useCount()).isEqualTo(2);
      verifyNoInteractions(source);
    }
    verify(source).close();
  }

  @Test
  void deallocatorOfAFinalMockWaitsForWeakHandles() {
    Ticket ticket = mock(Ticket.class);
    try (TicketRef owner = MockRefs.ofMock(TicketRef.empty(), ticket);
        TicketWeak weak = owner.weak()) {
      assertThrows(AlreadyOwnedException.class, () -> TicketRef.adopt(ticket).close());
      owner.close();
      assertThat(weak.isExpired()).isTrue();
      verify(ticket, never()).recycle();
    }
    verify(ticket).recycle();
  }

  @Test
  void mockPassesThroughASlotAndASharedRef() {
    Page page = mock(Page.class);
    try (RefSlot<Page> slot = RefSlot.readMostly(MockRefs.ofMock(SharedRef.<Page>empty(), page));
        PageRef loaded = PageRef.take(slot.load())) {
      assertThat(loaded.get()).isSameInstanceAs(page);
    }
    verify(page).release();
  }

  @Test
  void failureOfAMocksDestructorReachesClose() {
    Page page = mock(Page.class);
    doThrow(new IllegalStateException("stubbed")).when(page).release();
    try (PageRef owner = MockRefs.ofMock(PageRef.empty(), page)) {
      assertThat(assertThrows(IllegalStateException.class, owner::close))
          .hasMessageThat()
          .isEqualTo("stubbed");
    }
  }

  @Test
  void forgottenHandleOfAMockIsALeak() {
    LeakScope scope = LeakScope.open();
    try (PageRef forgotten = MockRefs.ofMock(PageRef.empty(), mock(Page.class))) {
      assertThat(assertThrows(LeakException.class, scope::close))
          .hasMessageThat()
          .contains("forgottenHandleOfAMockIsALeak");
      assertThat(forgotten.isPresent()).isTrue();
    }
  }

  @Test
  void spyGivesOwnersOnlyWhileItLives() {
    Page page = spy(new Page("text"));
    try (PageRef first = MockRefs.ofSpy(PageRef.empty(), page);
        PageRef second = page.oneMoreOwner()) {
      assertThat(second.sameOwner(first)).isTrue();
    }
    verify(page).release();
    assertThat(page.releases()).isEqualTo(1);
    assertThrows(ExpiredRefException.class, page::oneMoreOwner);
  }

  @ParameterizedTest
  @ValueSource(strings = {MockMakers.INLINE, MockMakers.SUBCLASS})
  void spyIsDestroyedInFull(String maker) {
    try (PageRef cover = PageRef.make("cover")) {
      Book book = spyWith(maker, Book.class, new Book("Birds", cover));
      assertThat(
              assertThrows(
                  IllegalArgumentException.class,
                  () -> MockRefs.ofMock(BookRef.empty(), book).close()))
          .hasMessageThat()
          .containsMatch("Book.cover.*ofSpy");

      MockRefs.ofSpy(BookRef.empty(), book).close();
      assertThat(book.events).containsExactly("release", "close");
      assertThat(cover.useCount()).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {MockMakers.INLINE, MockMakers.SUBCLASS})
  void spyOfAnOwnedObjectIsRefused(String maker) {
    try (PageRef page = PageRef.make("text");
        TicketRef ticket = TicketRef.make()) {
      Page pageSpy = spyWith(maker, page.get().getClass(), page.get());
      Ticket ticketSpy = spy(ticket.get());
      assertThat(
              assertThrows(
                  AlreadyOwnedException.class,
                  () -> MockRefs.ofSpy(PageRef.empty(), pageSpy).close()))
          .hasMessageThat()
          .contains("built with new");
      assertThrows(
          AlreadyOwnedException.class, () -> MockRefs.ofSpy(TicketRef.empty(), ticketSpy).close());
    }
  }

  @Test
  void mockIsOwnedOnceAndOnlyByAnEmptyHandle() {
    Page page = mock(Page.class);
    try (PageRef real = PageRef.make("text")) {
      assertThrows(IllegalArgumentException.class, () -> MockRefs.ofMock(real, page).close());
      assertThat(real.get().text()).isEqualTo("text");
    }
    MockRefs.ofMock(PageRef.empty(), page).close();
    assertThrows(AlreadyOwnedException.class, () -> MockRefs.ofMock(PageRef.empty(), page).close());
    verify(page).release();
  }

  private static <T> T spyWith(String maker, Class<? extends T> type, T original) {
    return mock(
        type,
        withSettings().mockMaker(maker).spiedInstance(original).defaultAnswer(CALLS_REAL_METHODS));
  }
}

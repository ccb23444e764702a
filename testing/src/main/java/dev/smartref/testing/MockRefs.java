package dev.smartref.testing;

import static java.util.Objects.requireNonNull;

import dev.smartref.AlreadyOwnedException;
import dev.smartref.Ref;
import dev.smartref.internal.intrusive.StandIn;

/**
 * Puts a mock or a spy, from any library, in a real handle.
 *
 * <pre>{@code
 * PageRef page = MockRefs.ofMock(PageRef.empty(), mock(Page.class));
 * }</pre>
 *
 * <p>The handle counts as any other does, {@code PageRef.from} finds its object, and {@link
 * LeakCheck} reports it if it stays open.
 */
public final class MockRefs {
  private MockRefs() {}

  /**
   * Gives a mock its first owner. The last close calls its destructors and its {@code close()}, and
   * later its deallocators, so a test can verify them. Private ones are skipped.
   *
   * @param <T> the mocked type
   * @param <R> the kind of handle
   * @param empty the handle to fill, such as {@code PageRef.empty()}
   * @param mock an object whose fields no constructor has set
   * @return that handle, for the caller to close
   * @throws IllegalArgumentException if the handle is not empty, or an owned field is set
   * @throws AlreadyOwnedException if the mock has or had an owner
   */
  public static <T, R extends Ref<T>> R ofMock(R empty, T mock) {
    StandIn.ownMock(requireNonNull(empty, "empty"), requireNonNull(mock, "mock"));
    return empty;
  }

  /**
   * Gives a spy or a hand-written fake its first owner. The last close destroys it in full, as an
   * object from {@code make}.
   *
   * @param <T> the type that is spied on
   * @param <R> the kind of handle
   * @param empty the handle to fill, such as {@code PageRef.empty()}
   * @param spy an object that was built with {@code new}, or a copy of one
   * @return that handle, for the caller to close
   * @throws IllegalArgumentException if the handle is not empty
   * @throws AlreadyOwnedException if the spy, or the object that it copies, has or had an owner
   */
  public static <T, R extends Ref<T>> R ofSpy(R empty, T spy) {
    StandIn.ownSpy(requireNonNull(empty, "empty"), requireNonNull(spy, "spy"));
    return empty;
  }
}

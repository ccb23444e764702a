package dev.smartref;

import org.checkerframework.checker.mustcall.qual.Owning;

/**
 * Frees an object when its last owner is closed. Where none is given, an {@link AutoCloseable} is
 * closed and any other object is left alone.
 *
 * @param <T> the type of the object
 */
@FunctionalInterface
public interface Deleter<T> {
  /**
   * Frees the object. Called once, on the thread that closes the last owner.
   *
   * @param object taken
   * @throws Exception which that {@code close()} reports
   */
  void delete(@Owning T object) throws Exception;
}

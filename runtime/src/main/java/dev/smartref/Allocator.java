package dev.smartref;

import org.checkerframework.checker.mustcall.qual.Owning;

/**
 * A source of storage for {@link SharedRef#allocate}, such as a pool.
 *
 * @param <T> the type of the storage
 */
public interface Allocator<T> {
  /**
   * Hands out an object.
   *
   * @return an object that nothing else uses; never null
   */
  T allocate();

  /**
   * Gets an object back, once its deleter has run and its weak handles are closed.
   *
   * @param object taken
   */
  void deallocate(@Owning T object);
}

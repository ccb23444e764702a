package dev.smartref.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Generates the handles {@code XxxRef} and {@code XxxWeak} for the class or interface {@code Xxx},
 * in its package. Their counts live in the object: in a generated subclass, or in {@code
 * dev.smartref.Counted} if the class extends that.
 *
 * <p>Closing the last {@code XxxRef} destroys the object. For each class, from the most derived one
 * up, that runs its {@link Destructor}, then its {@code close()} if the object is {@link
 * AutoCloseable}, and then closes the handles in its fields, last declared first.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Intrusive {
  /**
   * The stem of the generated names: {@code "Foo"} gives {@code FooRef} and {@code FooWeak}.
   *
   * @return the stem, or empty for the name of the type, with {@code _} after each enclosing type
   */
  String name() default "";

  /**
   * Whether objects start confined to the thread that makes or adopts them. They count without
   * atomic instructions, and refuse other threads, until {@code unconfine()} is called on a handle.
   * A subtype does not inherit the setting.
   *
   * @return true for confined counts
   */
  boolean confined() default false;
}

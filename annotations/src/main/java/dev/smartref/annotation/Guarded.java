package dev.smartref.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a method of an {@link Intrusive} class hold an owner for the length of each call. So the
 * object is not destroyed under the call, and a call on a destroyed object throws {@code
 * ExpiredRefException}. Calls go through unprotected while the object has never had an owner, and
 * on the thread that is destroying it.
 *
 * <p>On a class, it covers each method that the class declares and that can be overridden, apart
 * from the destructor, the deallocator and the methods of {@code Object}. If the class is {@link
 * AutoCloseable}, a direct {@code close()} throws {@link IllegalStateException} while the object
 * has owners, and does nothing once it is destroyed.
 *
 * <p>Overrides and annotated subclasses inherit it. The guard is an override in the generated
 * subclass, so a class that extends {@code Counted} cannot have one.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Guarded {}

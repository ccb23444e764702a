package dev.smartref.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * On a field, makes an {@link Intrusive} class close the field at destruction. The field holds an
 * {@link AutoCloseable}, or an array, {@code Collection}, {@code Map} or {@code Optional} of them,
 * to any depth. Fields that hold handles are owned without this annotation.
 *
 * <p>On a method, tells the ownership checker that the caller has to close the result, and that the
 * result does not depend on the receiver. That works on any type, and overrides inherit it.
 */
@Documented
@Keep
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Owned {}

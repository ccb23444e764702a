package dev.smartref.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes an {@link Intrusive} class close this field at destruction. The field holds an {@link
 * AutoCloseable}, or an array, {@code Collection}, {@code Map} or {@code Optional} of them, to any
 * depth. Fields that hold handles are owned without this annotation.
 */
@Documented
@Keep
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.FIELD)
public @interface Owned {}

package dev.smartref.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says that whoever gets an object of this {@link AutoCloseable} type has to close it, so that the
 * ownership checker follows it as it follows a class with a handle in a field. Subtypes inherit it.
 *
 * <p>It is for an interface, and for a class whose resource is in no handle. It has no effect at
 * run time.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface MustClose {}

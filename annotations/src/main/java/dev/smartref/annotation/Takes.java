package dev.smartref.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says that a method takes this argument, also when it throws. It closes the argument, moves it or
 * passes it to another taker, so a caller's handle ends up empty. It works on any type. A handle
 * without this annotation is borrowed.
 *
 * <p>Overrides inherit it, and a constructor's carries over to {@code make}. The ownership checker
 * holds both the method and its callers to it. It has no effect at run time.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.PARAMETER)
public @interface Takes {}

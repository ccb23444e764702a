package dev.smartref.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the method of an {@link Intrusive} class that runs once, after destruction, when no weak
 * handle is left either. It takes no parameters, may have any visibility and may throw.
 */
@Documented
@Keep
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Deallocator {}
